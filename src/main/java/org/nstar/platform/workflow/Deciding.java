package org.nstar.platform.workflow;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.fieldwork.wave.WavePlans;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.money.ledger.Reservations;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.workflow.WaveForecasts.Predicted;
import org.nstar.platform.workflow.WaveHiring.DecidedRound;
import org.nstar.platform.workflow.WaveHiring.DecidedWave;

/** The heart of nstar: the machine forecasts, the policy decides n*, and tasks open for that many people. */
@ApplicationScoped
class Deciding {
    private static final int TRIES = 5;
    private static final int LONGEST_SECONDS = 600;

    private final Surveys surveys;
    private final Waves waves;
    private final Rounds rounds;
    private final Predicting predicting;
    private final OutsidePredictions outside;
    private final WaveHiring hiring;
    private final WaveGains gains;
    private final Funds funds;
    private final Budgets budgets;
    private final RoundInputs inputs;
    private final Transitions transitions;
    private final Tasks tasks;
    private final ProductClock clock;
    private final WavePlans plans;
    private final Agenda agenda;

    Deciding(
            Surveys surveys,
            Waves waves,
            Rounds rounds,
            Predicting predicting,
            OutsidePredictions outside,
            WaveHiring hiring,
            WaveGains gains,
            Funds funds,
            Budgets budgets,
            RoundInputs inputs,
            Transitions transitions,
            Tasks tasks,
            ProductClock clock,
            WavePlans plans,
            Agenda agenda) {
        this.surveys = surveys;
        this.waves = waves;
        this.rounds = rounds;
        this.predicting = predicting;
        this.outside = outside;
        this.hiring = hiring;
        this.gains = gains;
        this.funds = funds;
        this.budgets = budgets;
        this.inputs = inputs;
        this.transitions = transitions;
        this.tasks = tasks;
        this.clock = clock;
        this.plans = plans;
        this.agenda = agenda;
    }

    void decide(long waveId, ProgressListener progress) {
        Wave wave = waves.get(waveId);
        Survey survey = surveys.get(wave.surveyId(), wave.version());
        WaveForecasts forecasts = predicting.of(survey, wave, progress);
        for (int attempt = 1; !forecasts.items().isEmpty(); attempt++) {
            progress.report("Deciding whom to ask", 1);
            try {
                QuarkusTransaction.requiringNew().timeout(LONGEST_SECONDS).run(() -> hire(survey, wave, forecasts));
                return;
            } catch (Reservations.Shortfall e) {
                if (attempt == TRIES) {
                    throw e;
                }
            }
        }
    }

    private void hire(Survey survey, Wave wave, WaveForecasts forecasts) {
        Fund fund = survey.fund();
        funds.lock(fund);
        if (!surveys.get(survey.id()).fund().equals(fund)
                || !waves.lock(wave.id()).equals(wave)
                || !stillHold(wave, forecasts)) {
            return;
        }
        BudgetBalance balance = budgets.balance(fund, wave.openedAt());
        DecidedWave decided = hiring.decide(survey, wave, forecasts, balance);
        List<Long> seriesIds = decided.items().stream()
                .map(item -> item.get(0).predicted().question().subject().seriesId())
                .toList();
        decided.whole().ifPresent(whole -> gains.rank(wave.id(), seriesIds, whole));
        Optional<Instant> sendsAt = plans.sendsAt(wave.id()).filter(clock.now()::isBefore);
        if (sendsAt.isPresent()) {
            // So far it is only a plan. It is made anew when it goes out, from what the fund and the pools then allow.
            agenda.decideAt(wave.id(), sendsAt.get());
            return;
        }
        store(survey, wave, forecasts, decided);
        if (!decided.forms().isEmpty()) {
            tasks.open(survey, wave, decided.forms());
            int wavesToCome = Pace.of(survey, balance.budget(), wave.openedAt()).roundsToCome();
            budgets.warnIfLow(fund, survey.title(), survey.operatorPath(), wave.openedAt(), wavesToCome);
        }
    }

    /** False if a round ended or an outside machine posted during the training. What is still due is then done anew. */
    private boolean stillHold(Wave wave, WaveForecasts forecasts) {
        List<Round> pending = rounds.ofWave(wave.id(), Round.State.PENDING);
        List<Predicted> predicted =
                forecasts.items().stream().flatMap(List::stream).toList();
        return pending.size() == predicted.size() + forecasts.failures().size()
                && pending.stream().allMatch(round -> clock.now().isBefore(round.closesAt()))
                && predicted.stream()
                        .allMatch(one -> outside.joined(
                                        one.round().id(), one.question().terms(), one.builtIn())
                                .equals(one.machine()));
    }

    private void store(Survey survey, Wave wave, WaveForecasts forecasts, DecidedWave decided) {
        Map<Long, Integer> places = new LinkedHashMap<>();
        decided.items()
                .forEach(item -> places.put(
                        item.get(0).predicted().question().subject().seriesId(),
                        item.get(0).decision().n()));
        waves.keepRevisions(wave.id(), forecasts.revisions());
        waves.fixPlaces(wave.id(), places);
        decided.whole().ifPresent(whole -> gains.keepDemand(wave.id(), whole));
        List<DecidedRound> all = decided.items().stream().flatMap(List::stream).toList();
        inputs.store(all.stream().map(DecidedRound::kept).toList());
        transitions.decide(
                all.stream().map(this::verdict).toList(),
                survey.terms().timing().publishUnasked());
        forecasts.failures().forEach((roundId, reason) -> transitions.skip(rounds.get(roundId), reason));
    }

    private Transitions.Verdict verdict(DecidedRound decided) {
        Predicted predicted = decided.predicted();
        Round round = predicted.round();

        return new Transitions.Verdict(
                round,
                predicted.question().terms().modelling().setup(),
                new Round.Decided(
                        clock.now(),
                        predicted.machine(),
                        decided.decision(),
                        predicted.input().history().value(round.origin()).orElseThrow(),
                        predicted.naive().mean()));
    }
}
