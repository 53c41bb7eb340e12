package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/** Lets questions draw on one budget, at one price. What was reserved or earned stays with the budget that bore it. */
@ApplicationScoped
@Transactional
public class BudgetSharing {
    /** The name under which forms and routes give the other's key. */
    public static final String FIELD = "sharesBudget";

    private final QuestionSetup setup;
    private final Questions questions;
    private final Surveys surveys;
    private final Funds funds;
    private final Budgets budgets;
    private final ProductClock clock;

    BudgetSharing(
            QuestionSetup setup,
            Questions questions,
            Surveys surveys,
            Funds funds,
            Budgets budgets,
            ProductClock clock) {
        this.setup = setup;
        this.questions = questions;
        this.surveys = surveys;
        this.funds = funds;
        this.budgets = budgets;
        this.clock = clock;
    }

    /** The question or survey of this key. */
    public Survey holder(String key) {
        return surveys.ofAnyKind(key).orElseThrow(() -> Refusal.invalid(FIELD, "No question or survey has this key."));
    }

    /** As {@link QuestionSetup#create}, but on the other's budget. */
    public Question create(Actor actor, Question draft, Survey other) {
        check(draft.survey(), other);
        return questions.create(actor, draft, other.fund());
    }

    /**
     * As {@link QuestionSetup#edit}, but later decisions draw on the other's budget, and the one given is not used. Where
     * the other is the question itself, it stops sharing and has the given budget to itself.
     */
    public Question edit(Actor actor, long questionId, boolean isPublic, Terms terms, Budget budget, Survey other) {
        Survey own = setup.lock(questionId).survey();
        if (other.id() == own.id()) {
            if (!surveys.sharingFundWith(own).isEmpty()) {
                surveys.setFund(actor, own, funds.create(own.fund().currency()), "its own");
            }
            return setup.edit(actor, questionId, isPublic, terms, budget);
        }
        Survey edited = setup.edit(
                        actor,
                        questionId,
                        isPublic,
                        terms,
                        budgets.balance(own.fund(), clock.now()).budget())
                .survey();
        if (!other.fund().equals(own.fund())) {
            check(edited, other);
            surveys.setFund(actor, edited, other.fund(), "that of " + other.subject());
        }
        return questions.get(questionId);
    }

    private static void check(Survey joining, Survey other) {
        if (!other.fund().currency().equals(joining.fund().currency())) {
            throw Refusal.invalid(
                    FIELD,
                    "The budget of \"" + other.title() + "\" is in "
                            + other.fund().currency() + ", and this question pays in "
                            + joining.fund().currency() + ". A budget has one currency.");
        }
        for (Survey survey : List.of(joining, other)) {
            Hiring hiring = survey.terms().hiring();
            if (Policies.ofWaves(hiring.toPolicy()).isEmpty()) {
                throw Refusal.invalid(
                        FIELD,
                        "\"" + survey.title() + "\" has the policy " + hiring.policy()
                                + ", which would spend a shared budget as if it were its own. Upgrade it to "
                                + WavePolicy.NSTAR.name() + " first.");
            }
        }
    }
}
