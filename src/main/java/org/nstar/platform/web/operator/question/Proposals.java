package org.nstar.platform.web.operator.question;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.BudgetSharing;
import org.nstar.platform.workflow.Previews;
import org.nstar.platform.workflow.QuestionSetup;

/** Saves or previews what a form asks for. */
@ApplicationScoped
class Proposals {
    private final Questions questions;
    private final QuestionSetup setup;
    private final Previews previews;
    private final Pools pools;
    private final Surveys surveys;
    private final BudgetSharing sharing;

    Proposals(
            Questions questions,
            QuestionSetup setup,
            Previews previews,
            Pools pools,
            Surveys surveys,
            BudgetSharing sharing) {
        this.questions = questions;
        this.setup = setup;
        this.previews = previews;
        this.pools = pools;
        this.surveys = surveys;
        this.sharing = sharing;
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
            Terms terms = terms(actor, proposal);
            return shared(proposal)
                    .map(other -> sharing.edit(
                            actor, proposal.questionId(), proposal.isPublic(), terms, proposal.budget(), other))
                    .orElseGet(() ->
                            setup.edit(actor, proposal.questionId(), proposal.isPublic(), terms, proposal.budget()));
        }
        questions.lockKeys();
        refuseTwin(proposal.terms().title());
        Question draft = draft(actor, proposal);
        return shared(proposal)
                .map(other -> sharing.create(actor, draft, other))
                .orElseGet(() -> setup.create(actor, draft, proposal.budget()));
    }

    /** Stores nothing but trained models. */
    Previews.Status preview(Actor actor, String formId, Proposal proposal) {
        if (isShared(proposal)) {
            return new Previews.Unavailable(
                    "A shared budget goes wherever it gains most, so what it buys for one question cannot be shown here.");
        }
        Question draft = rehearse(actor, proposal);
        // The rehearsal's pool has a new id each time, which would start the preview again.
        Terms terms = proposal.newPool().isPresent() ? proposal.terms() : draft.terms();
        return previews.of(formId, draft.inPlaceOf(proposal.questionId()).withTerms(terms), proposal.budget());
    }

    private Optional<Survey> shared(Proposal proposal) {
        return proposal.sharing().map(sharing::holder);
    }

    private boolean isShared(Proposal proposal) {
        if (proposal.questionId() == 0) {
            return proposal.sharing().isPresent();
        }
        Survey own = questions.get(proposal.questionId()).survey();
        return proposal.sharing()
                .map(key -> !key.equals(own.key()))
                .orElseGet(() -> !surveys.sharingFundWith(own).isEmpty());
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
