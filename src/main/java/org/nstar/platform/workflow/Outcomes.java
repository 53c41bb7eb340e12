package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.Figures;
import org.nstar.engine.series.Period;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.series.History;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/**
 * Resolves, corrects and voids rounds. An outcome and its bonuses are one transaction, and scores and moments are
 * derived from the outcome in force, so each follows exactly once.
 */
@ApplicationScoped
public class Outcomes {
    private static final double LARGEST = 1e20;

    /** In widths of the 80% interval: some ten standard deviations. */
    private static final double FAR_IN_INTERVALS = 4;

    private final Rounds rounds;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Transitions transitions;
    private final Tasks tasks;
    private final Responses responses;
    private final AuditTrail trail;
    private final ProductClock clock;

    Outcomes(
            Rounds rounds,
            Questions questions,
            SeriesCatalog catalog,
            Observations observations,
            Transitions transitions,
            Tasks tasks,
            Responses responses,
            AuditTrail trail,
            ProductClock clock) {
        this.rounds = rounds;
        this.questions = questions;
        this.catalog = catalog;
        this.observations = observations;
        this.transitions = transitions;
        this.tasks = tasks;
        this.responses = responses;
        this.trail = trail;
        this.clock = clock;
    }

    /** An operator gives or corrects the outcome, in the target's unit. Giving the one in force changes nothing. */
    @Transactional
    public void enter(Actor actor, long roundId, double outcome, String reason) {
        String checked = Texts.required("reason", "The reason", reason, 500);
        if (Double.isNaN(outcome) || Math.abs(outcome) > LARGEST) {
            throw Refusal.invalid("outcome", "That is not a value that the outcome could have.");
        }
        Round round = rounds.lock(roundId);
        if (round.published().isEmpty()) {
            throw Refusal.conflict("Only a published round can have an outcome, and this one is "
                    + round.state().label() + ".");
        }
        if (!round.outcome().equals(OptionalDouble.of(outcome))) {
            resolve(round, outcome, actor, checked);
            trail.record(
                    actor,
                    round.outcome().isPresent() ? "outcome.corrected" : "outcome.entered",
                    "round:" + roundId,
                    outcome + ": " + checked);
        }
    }

    /** A sentence, if an outcome that an operator is about to give looks like a slip. */
    public Optional<String> doubt(Round round, double outcome) {
        Question.Subject subject = questions.get(round.questionId()).subject();
        Period last = subject.lastPeriod(round.origin());
        if (last.lastDay().isAfter(LocalDate.ofInstant(clock.now(), ZoneOffset.MAX))) {
            return Optional.of(last.inWords() + " has not ended, so its outcome can hardly be known.");
        }
        return round.published()
                .map(Round.Published::forecast)
                .filter(forecast ->
                        Math.abs(outcome - forecast.mean()) > FAR_IN_INTERVALS * (forecast.high() - forecast.low()))
                .map(forecast -> "That is far from the forecast of "
                        + Figures.rounded(subject.target().toAsked(forecast.mean()))
                        + ". Check its unit and decimal mark.");
    }

    /** Takes back an outcome or a voiding, so that the release settles the round. Bonuses that were earned stay owed. */
    @Transactional
    public void takeBack(Actor actor, long roundId, String reason) {
        String checked = Texts.required("reason", "The reason", reason, 500);
        Round round = rounds.lock(roundId);
        if (round.published().isEmpty()) {
            throw Refusal.conflict("Only a published round can wait for its outcome, and this one is "
                    + round.state().label() + ".");
        }
        if (round.state() != Round.State.PUBLISHED) {
            transitions.awaitOutcome(round, actor, checked);
            trail.record(actor, "outcome.taken-back", "round:" + roundId, checked);
        }
    }

    /** Ends a round without an outcome. What was earned stays owed, and a published forecast stays published. */
    @Transactional
    public void voidRound(Actor actor, long roundId, String reason) {
        String checked = Texts.required("reason", "The reason", reason, 500);
        Round round = rounds.lock(roundId);
        if (round.state() != Round.State.VOIDED) {
            transitions.voidRound(round, actor, checked);
            tasks.endRound(roundId);
            trail.record(actor, "round.voided", "round:" + roundId, checked);
        }
    }

    /** The rounds are of one wave. */
    @Transactional
    void settle(List<Long> roundIds) {
        List<Round> locked = rounds.lock(roundIds);
        Map<Long, Question> byId = questions.among(
                locked.stream().map(Round::questionId).toList(), locked.get(0).version());
        Map<Long, History> histories = new HashMap<>();
        locked.stream()
                .filter(round -> round.state() == Round.State.PUBLISHED)
                .forEach(round -> settle(round, Objects.requireNonNull(byId.get(round.questionId())), histories));
    }

    /** A series' rounds share its history, by its id. */
    private void settle(Round round, Question question, Map<Long, History> histories) {
        Settlement settlement = Settlement.of(
                question,
                round,
                histories.computeIfAbsent(question.subject().seriesId(), observations::history),
                clock.now());
        if (settlement instanceof Settlement.Settled settled) {
            resolve(round, settled.outcome(), Actor.SYSTEM, settled.reason());
        } else if (settlement instanceof Settlement.NeedsRuling ruling) {
            transitions.awaitRuling(round, ruling.reason(), ruling.suggested());
        } else {
            Period settling = question.subject()
                    .lastPeriod(round.origin())
                    .plus(question.terms().settleAfter());
            transitions.awaitRelease(
                    round, catalog.get(question.subject().seriesId()).expectedRelease(settling));
        }
    }

    private void resolve(Round round, double outcome, Actor actor, String reason) {
        int version = transitions.resolve(round, outcome, actor, reason);
        responses.awardBonuses(round.id(), version, outcome);
        tasks.endRound(round.id());
    }
}
