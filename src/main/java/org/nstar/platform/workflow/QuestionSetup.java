package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Terms;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.PastRounds;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/** Saves a question together with its budget, and shows beforehand what the policy would face. */
@ApplicationScoped
public class QuestionSetup {
    private final Questions questions;
    private final Budgets budgets;
    private final Agenda agenda;
    private final PolicyInputs situations;
    private final PastRounds pastRounds;
    private final StoredModels models;
    private final ProductClock clock;

    QuestionSetup(
            Questions questions,
            Budgets budgets,
            Agenda agenda,
            PolicyInputs situations,
            PastRounds pastRounds,
            StoredModels models,
            ProductClock clock) {
        this.questions = questions;
        this.budgets = budgets;
        this.agenda = agenda;
        this.situations = situations;
        this.pastRounds = pastRounds;
        this.models = models;
        this.clock = clock;
    }

    /** Takes a {@link Questions#draft}. Its first round opens on the next tick. */
    @Transactional
    public Question create(Actor actor, Question draft, Budget budget) {
        // Taken first so that two questions with one title cannot be given one key.
        budgets.lock();
        Question question = questions.create(actor, draft);
        budgets.set(actor, question, budget);
        return question;
    }

    @Transactional
    public Question edit(Actor actor, long questionId, boolean isPublic, Terms terms, Budget budget) {
        budgets.lock();
        Question question = questions.edit(actor, questionId, isPublic, terms);
        agenda.retryUnder(question);
        budgets.set(actor, question, budget);
        return question;
    }

    /**
     * What a round opened now would be decided on, for a draft or a saved question. The first call for a series and
     * machine trains, which takes seconds to minutes; the models are kept for the real rounds.
     */
    @Transactional(Transactional.TxType.NEVER)
    public PolicyInput preview(Question question, Budget budget, ProgressListener progress) {
        Instant now = clock.now();
        TrainingContext workshop = models.workshop(progress);
        ForecastInput problem = situations.problem(question, now);
        Prediction machine =
                Machines.named(question.terms().modelling().machine()).predict(problem, workshop);
        Allowance allowance = situations.pace(question, budget, now).allowance(budget.amount(), budget.amount());
        return situations.situation(
                question, problem, machine, pastRounds.before(question, problem, now, workshop), allowance);
    }
}
