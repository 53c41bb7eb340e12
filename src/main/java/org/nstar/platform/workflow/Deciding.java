package org.nstar.platform.workflow;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.platform.fieldwork.task.Offer;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.Yardstick;
import org.nstar.platform.forecasting.question.Hiring;
import org.nstar.platform.forecasting.question.PoolOffer;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.PastRounds;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;

/** The heart of nstar: the machine forecasts, the policy decides n*, and that many tasks open. */
@ApplicationScoped
class Deciding {
    private final Agenda agenda;
    private final Rounds rounds;
    private final Questions questions;
    private final PolicyInputs situations;
    private final StoredModels models;
    private final PastRounds pastRounds;
    private final OutsidePredictions outside;
    private final Budgets budgets;
    private final RoundInputs inputs;
    private final Transitions transitions;
    private final Tasks tasks;
    private final ProductClock clock;

    Deciding(
            Agenda agenda,
            Rounds rounds,
            Questions questions,
            PolicyInputs situations,
            StoredModels models,
            PastRounds pastRounds,
            OutsidePredictions outside,
            Budgets budgets,
            RoundInputs inputs,
            Transitions transitions,
            Tasks tasks,
            ProductClock clock) {
        this.agenda = agenda;
        this.rounds = rounds;
        this.questions = questions;
        this.situations = situations;
        this.models = models;
        this.pastRounds = pastRounds;
        this.outside = outside;
        this.budgets = budgets;
        this.inputs = inputs;
        this.transitions = transitions;
        this.tasks = tasks;
        this.clock = clock;
    }

    void decide(long roundId) {
        if (!agenda.lease(roundId)) {
            return;
        }
        Round round = rounds.get(roundId);
        Question question = questions.get(round.questionId(), round.version());
        try {
            DecisionInputs gathered = prepare(question, round);
            QuarkusTransaction.requiringNew().run(() -> hire(question, roundId, gathered));
        } catch (CancellationException abandoned) {
            // The round ended meanwhile, or this node is stopping and another will take it.
        }
    }

    /** Outside any transaction, since training can take minutes. */
    private DecisionInputs prepare(Question question, Round round) {
        TrainingContext workshop = models.workshop(new TrainingProgress(agenda, round.id()));
        ForecastInput problem = situations.problem(question, round);
        return new DecisionInputs(
                problem,
                Machines.named(question.terms().modelling().machine()).predict(problem, workshop),
                Machines.named("naive").predict(problem, workshop),
                pastRounds.before(question, problem, round.openedAt(), workshop));
    }

    private void hire(Question question, long roundId, DecisionInputs work) {
        budgets.lock();
        Round round = rounds.lock(roundId);
        if (round.state() != Round.State.PENDING
                || round.version() != question.version()
                || !clock.now().isBefore(round.closesAt())) {
            return;
        }
        BudgetBalance room = budgets.room(question.id(), round.openedAt());
        PolicyInputs.Pace pace = situations.pace(question, room.budget(), round.openedAt());
        Allowance allowance = pace.allowance(room.left(), budgets.available(question, round.openedAt()));

        Prediction machine =
                outside.joined(roundId, question.terms().modelling().outside(), work.machine());
        PolicyInput situation = situations.situation(question, work.problem(), machine, work.past(), allowance);
        Decision decision = question.terms().hiring().toPolicy().decide(situation);

        inputs.store(roundId, work.problem(), situation);
        double originValue = work.problem().history().value(round.origin()).orElseThrow();
        transitions.decide(
                round,
                question.terms().modelling().setup(),
                new Round.Decided(
                        clock.now(),
                        machine,
                        decision,
                        originValue,
                        work.naive().mean()));
        if (decision.n() > 0) {
            tasks.open(question, round.openedAt(), offer(question, round, work.naive()), places(question, decision));
            budgets.warnIfLow(question, round.openedAt(), pace.roundsToCome());
        }
    }

    private static Offer offer(Question question, Round round, Prediction naive) {
        Hiring.Recruiting recruiting = question.terms().hiring().recruiting();
        return new Offer(
                round.id(),
                question.id(),
                question.title(),
                question.subject().target(),
                round.closesAt(),
                recruiting.invitationHours(),
                recruiting.claimMinutes(),
                Yardstick.from(naive, question.subject().target()));
    }

    private static List<PoolOffer> places(Question question, Decision decision) {
        List<PoolOffer> pools = question.terms().hiring().pools();
        List<PoolOffer> places = new ArrayList<>();
        for (int i = 0; i < pools.size(); i++) {
            places.addAll(Collections.nCopies(decision.hires().get(i).people(), pools.get(i)));
        }
        return places;
    }

    private record DecisionInputs(ForecastInput problem, Prediction machine, Prediction naive, List<PastRound> past) {}
}
