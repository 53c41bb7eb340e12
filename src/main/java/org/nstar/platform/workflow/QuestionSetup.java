package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.PastRounds;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/** Saves a question together with its budget, and shows beforehand what the policy would face. */
@ApplicationScoped
public class QuestionSetup {
    private final Questions questions;
    private final Budgets budgets;
    private final Agenda agenda;
    private final PolicyInputs policyInputs;
    private final PastRounds pastRounds;
    private final StoredModels models;
    private final ProductClock clock;
    private final Funds funds;
    private final KnownData known;
    private final Waves waves;
    private final Rounds rounds;
    private final Transitions transitions;
    private final Jobs jobs;

    QuestionSetup(
            Questions questions,
            Budgets budgets,
            Agenda agenda,
            PolicyInputs policyInputs,
            PastRounds pastRounds,
            StoredModels models,
            ProductClock clock,
            Funds funds,
            KnownData known,
            Waves waves,
            Rounds rounds,
            Transitions transitions,
            Jobs jobs) {
        this.questions = questions;
        this.budgets = budgets;
        this.agenda = agenda;
        this.policyInputs = policyInputs;
        this.pastRounds = pastRounds;
        this.models = models;
        this.clock = clock;
        this.funds = funds;
        this.known = known;
        this.waves = waves;
        this.rounds = rounds;
        this.transitions = transitions;
        this.jobs = jobs;
    }

    /** Takes a {@link Questions#draft}. Its first round opens on the next tick. */
    @Transactional
    public Question create(Actor actor, Question draft, Budget budget) {
        Question question = questions.create(actor, draft, funds.create(draft.currency()));
        budgets.set(actor, question.fund(), question.survey().subject(), budget);
        return question;
    }

    /** Moves a question to the newest versions of its machine and its policy, if it lacks one. */
    @Transactional
    public void upgrade(Actor actor, long questionId) {
        Question question = lock(questionId);
        question.terms()
                .upgraded()
                .ifPresent(terms -> edit(
                        actor,
                        questionId,
                        question.isPublic(),
                        terms,
                        budgets.balance(question.fund(), clock.now()).budget()));
    }

    /** The responses a round that its budget pays for, from its cheapest pool. */
    public double responsesPerRound(Question question) {
        Instant now = clock.now();
        Hiring hiring = question.terms().hiring();
        double money = Pace.of(
                        question.survey(), budgets.balance(question.fund(), now).budget(), now)
                .perRound();
        long cost = hiring.pools().stream()
                .mapToLong(offer -> offer.pay().reserve().minor())
                .min()
                .orElse(0);
        return cost == 0 ? hiring.maxPeople() : Math.min(hiring.maxPeople(), Math.round(100 * money / cost) / 100.0);
    }

    /** Waits for any other edit or decision on the question's fund, and reads the question afresh. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Question lock(long questionId) {
        Fund fund = questions.get(questionId).fund();
        funds.lock(fund);
        Question question = questions.get(questionId);
        // It may have moved to another fund during the wait.
        return question.fund().equals(fund) ? question : lock(questionId);
    }

    /** A wave that is in training, or could not be decided, starts again under the new terms. */
    @Transactional
    public Question edit(Actor actor, long questionId, boolean isPublic, Terms terms, Budget budget) {
        lock(questionId);
        Question question = questions.edit(actor, questionId, isPublic, terms);
        Survey survey = question.survey();
        for (long waveId : agenda.beingDecided(survey.id())) {
            boolean isOutdated = waves.lock(waveId).version() != survey.version();
            List<Round> pending = rounds.ofWave(waveId, Round.State.PENDING);
            if (pending.stream()
                    .anyMatch(round -> isOutdated || round.status().problem().isPresent())) {
                waves.moveTo(waveId, survey);
                agenda.mark(waveId, Round.State.PENDING, Optional.empty());
                jobs.cancel(Agenda.DECIDING, waveId);
            }
        }
        budgets.set(actor, question.fund(), survey.subject(), budget);
        return question;
    }

    /** Rounds that are under way go on, but archiving stops a training and skips its round. */
    @Transactional
    public void setState(Actor actor, Question question, Question.State state) {
        questions.setState(actor, question.id(), state);
        if (state == Question.State.ARCHIVED) {
            for (long waveId : agenda.beingDecided(question.survey().id())) {
                waves.lock(waveId);
                rounds.ofWave(waveId, Round.State.PENDING).stream()
                        .filter(round -> round.questionId() == question.id())
                        .forEach(round -> transitions.skip(
                                round, "The question was archived before the machine had forecast it."));
            }
        }
    }

    /**
     * What a round opened now would be decided on, for a draft or a saved question. The first call for a series and
     * machine trains, which takes seconds to minutes; the models are kept for the real rounds.
     */
    @Transactional(Transactional.TxType.NEVER)
    public PolicyInput preview(Question question, Budget budget, ProgressListener progress) {
        Instant now = clock.now();
        TrainingContext context = models.context(progress);
        ForecastInput input = known.forecastInput(question, now, seriesId -> Long.MAX_VALUE);
        Machine builtIn = Machines.named(question.terms().modelling().machine());
        Prediction machine = builtIn.predict(input, context);
        Allowance allowance = Pace.of(question.survey(), budget, now).allowance(budget.amount(), budget.amount());
        return policyInputs.of(
                question,
                input,
                machine,
                pastRounds.before(question, input, machine, now, PastRounds.Hindcasting.by(builtIn, input, context, 1)),
                allowance);
    }
}
