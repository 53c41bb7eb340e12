package org.nstar.cli.demo;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Page;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.workflow.Workflow;

/**
 * Moves a demo's clock through its script, a quarter at a time, and lets the real workflow do the rest. Where it stands
 * is read from the database each time, so it carries on after a restart at any point.
 */
@ApplicationScoped
class DemoReplay {
    static final int RELEASE_LAG_DAYS = 13;

    private final DemoStore store;
    private final Questions questions;
    private final Rounds rounds;
    private final Observations observations;
    private final Workflow workflow;
    private final ScriptedForecasters standIns;
    private final DemoPayouts paymaster;
    private final ProductClock clock;
    private final DemoSurvey survey;

    DemoReplay(
            DemoStore store,
            Questions questions,
            Rounds rounds,
            Observations observations,
            Workflow workflow,
            ScriptedForecasters standIns,
            DemoPayouts paymaster,
            ProductClock clock,
            DemoSurvey survey) {
        this.store = store;
        this.questions = questions;
        this.rounds = rounds;
        this.observations = observations;
        this.workflow = workflow;
        this.standIns = standIns;
        this.paymaster = paymaster;
        this.clock = clock;
        this.survey = survey;
    }

    /** About when the US publishes its index. */
    static Instant releaseOf(Period month) {
        return month.plus(1)
                .firstDay()
                .plusDays(RELEASE_LAG_DAYS)
                .atTime(13, 30)
                .toInstant(ZoneOffset.UTC);
    }

    static List<Observation> released(Script script, Map<Period, Double> prices) {
        Basis basis = script.simulated() ? Basis.FETCH : Basis.REPLAYED;
        return prices.entrySet().stream()
                .map(price -> new Observation(price.getKey(), price.getValue(), releaseOf(price.getKey()), basis))
                .toList();
    }

    /** Plays the past, up to a round that is left collecting with one task free. */
    void playHistory(Script script, Consumer<Period> progress) {
        advance();
        while (!isPlaceToStop(script) && hasNextQuarter(script)) {
            progress.accept(latest());
            playQuarter(script, false);
        }
        standIns.respond(script, newestRound(), true, 1);
        survey.respond(true);
    }

    /** Moves on by a horizon, so that the round that is open now gets its outcome. Returns the latest month. */
    synchronized Period moveOn(Script script) {
        if (!hasNextQuarter(script)) {
            throw Refusal.conflict("The demo's data end here, so its time cannot move on.");
        }
        for (int months = 0; months < Script.HORIZON && hasNextQuarter(script); months += Script.CADENCE) {
            playQuarter(script, true);
        }
        return latest();
    }

    private void playQuarter(Script script, boolean isPlayed) {
        Round round = newestRound();
        if (round.state() == Round.State.COLLECTING) {
            standIns.respond(script, round, isPlayed, 0);
        }
        survey.respond(isPlayed);
        store.moveClock(round.publishesAt());
        paymaster.payYearly(question().currency());
        advance();

        Period from = latest();
        Period to = from.plus(Script.CADENCE);
        NavigableMap<Period, Double> news = script.index().subMap(from, false, to, true);
        store.moveClock(releaseOf(to));
        observations.record(question().subject().seriesId(), released(script, news));
        if (script.lastOrigin().periodsSince(to) <= DemoSurvey.WAVES_PLAYED * Script.CADENCE) {
            survey.release(to);
        }
        advance();
    }

    /** The node's workers run too, and may be in the middle of a step that this must wait for. */
    private void advance() {
        workflow.advance();
        while (workflow.hasWorkDue() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            workflow.advance();
        }
    }

    private boolean isPlaceToStop(Script script) {
        return !latest().isBefore(script.lastOrigin()) && newestRound().state() == Round.State.COLLECTING;
    }

    private boolean hasNextQuarter(Script script) {
        return script.index().containsKey(latest().plus(Script.CADENCE));
    }

    private Period latest() {
        return observations
                .asOf(question().subject().seriesId(), clock.now())
                .orElseThrow()
                .last();
    }

    private Round newestRound() {
        return rounds.of(question().id(), Page.Request.first(1)).items().get(0);
    }

    private Question question() {
        return questions.search("", false, Page.Request.first(1)).items().get(0);
    }
}
