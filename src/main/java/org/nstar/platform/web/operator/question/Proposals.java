package org.nstar.platform.web.operator.question;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Previews;
import org.nstar.platform.workflow.QuestionSetup;

/** Saves or previews what a form asks for. */
@ApplicationScoped
class Proposals {
    private final Questions questions;
    private final QuestionSetup setup;
    private final Previews previews;
    private final Pools pools;

    Proposals(Questions questions, QuestionSetup setup, Previews previews, Pools pools) {
        this.questions = questions;
        this.setup = setup;
        this.previews = previews;
        this.pools = pools;
    }

    /** One transaction, so that a refused question leaves no pool behind. */
    @Transactional
    Question save(Actor actor, Proposal proposal) {

        if (proposal.questionId() != 0) {
            if (!questions
                    .get(proposal.questionId())
                    .title()
                    .equalsIgnoreCase(Texts.oneLine(proposal.terms().title()))) {
                refuseTwin(proposal.terms().title());
            }
            return setup.edit(
                    actor, proposal.questionId(), proposal.isPublic(), terms(actor, proposal), proposal.budget());
        }
        questions.lockKeys();
        refuseTwin(proposal.terms().title());
        return setup.create(actor, draft(actor, proposal), proposal.budget());
    }

    /** Stores nothing but trained models. */
    Previews.Status preview(Actor actor, String formId, Proposal proposal) {
        Question draft = rehearse(actor, proposal);
        // The rehearsal's pool has a new id each time, which would start the preview again.
        Terms terms = proposal.newPool().isPresent() ? proposal.terms() : draft.terms();
        return previews.of(formId, draft.inPlaceOf(proposal.questionId()).withTerms(terms), proposal.budget());
    }

    /** Checks the terms as saving would, and takes back the pool that this may need. */
    private Question rehearse(Actor actor, Proposal proposal) {
        QuarkusTransaction.begin();
        try {
            return draft(actor, proposal);
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    private Question draft(Actor actor, Proposal proposal) {
        return questions.draft(proposal.subject(), proposal.currency(), proposal.isPublic(), terms(actor, proposal));
    }

    private Terms terms(Actor actor, Proposal proposal) {
        return proposal.newPool()
                .map(name -> pools.create(actor, name, Pool.Kind.MEMBERS, Pool.Joining.INVITATION))
                .map(pool -> proposal.termsFor(pool.id()))
                .orElse(proposal.terms());
    }

    /** Otherwise a form that is sent twice would make two questions, each with its own budget. */
    private void refuseTwin(String typed) {
        String title = Texts.oneLine(typed);
        boolean taken = questions.search(title, false, Page.Request.first(Page.Request.LARGEST)).items().stream()
                .anyMatch(other -> other.state() != Question.State.ARCHIVED
                        && other.title().equalsIgnoreCase(title));
        if (taken) {
            throw Refusal.invalid(
                    "title",
                    "A question with this title exists. If you have just saved it, it is under Questions; otherwise choose another title.");
        }
    }
}
