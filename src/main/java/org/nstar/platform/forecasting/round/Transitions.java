package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Timing;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.outbox.RoundEvent;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;
import org.nstar.platform.trail.Actor;

/** Writes each step of a round's life, with when the next is due. The caller has locked the round. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Transitions {
    private final Sql sql;
    private final Rounds rounds;
    private final Questions questions;
    private final Event<RoundEvent> events;
    private final ProductClock clock;

    Transitions(Sql sql, Rounds rounds, Questions questions, Event<RoundEvent> events, ProductClock clock) {
        this.sql = sql;
        this.rounds = rounds;
        this.questions = questions;
        this.events = events;
        this.clock = clock;
    }

    /** Does nothing if the slot has a round. */
    public void open(Question question, Period slot, Period origin, Instant closesAt) {
        Instant now = clock.now();
        // A round that opens late in its day is shorter than its terms say, and half of it is kept for people.
        Instant decideAt = Times.earlier(
                now.plus(Duration.ofHours(question.terms().modelling().outside().waitHours())),
                now.plus(Duration.between(now, closesAt).dividedBy(2)));
        insert(question, slot, origin, closesAt, State.PENDING, decideAt, null)
                .ifPresent(id -> announce(RoundEvent.Type.OPENED, id));
    }

    /** Records a slot that gets no round, and why. */
    public void pass(Question question, Period slot, Period origin, String reason) {
        insert(question, slot, origin, clock.now(), State.SKIPPED, null, reason);
    }

    public void skip(Round round, String reason) {
        move(round, State.SKIPPED, null, "remark = ?", reason);
    }

    public void decide(Round round, String machineSetup, Round.Decided decided) {
        int n = decided.decision().n();
        move(
                round,
                n > 0 ? State.COLLECTING : State.CLOSED,
                n > 0 ? round.closesAt() : round.publishesAt(),
                """
                decided_at = ?, machine_setup = ?, prediction = ?::jsonb, decision = ?::jsonb, origin_value = ?,
                naive_mean = ?, n = ?""",
                decided.at(),
                machineSetup,
                StoredPrediction.FORMAT.write(decided.machine()),
                StoredDecision.FORMAT.write(decided.decision()),
                decided.originValue(),
                decided.naiveMean(),
                n);
    }

    /** An early close brings publication forward too. */
    public void close(Round round, Timing timing) {
        Instant closed = Times.earlier(round.closesAt(), clock.now());
        Instant publishes = Times.earlier(round.publishesAt(), timing.publishes(closed));
        move(round, State.CLOSED, publishes, "closes_at = ?, publishes_at = ?", closed, publishes);
    }

    /** It is due again at once, in case the outcome is already there. */
    public void publish(Round round, Forecast forecast, int responses) {
        Instant now = clock.now();
        move(
                round,
                State.PUBLISHED,
                now,
                "published_at = ?, forecast = ?::jsonb, responses = ?",
                now,
                StoredForecast.FORMAT.write(forecast),
                responses);
        announce(RoundEvent.Type.PUBLISHED, round.id());
    }

    /** Nothing is due until the series changes. */
    public void awaitRelease(Round round, Instant expected) {
        await(round, expected, null, OptionalDouble.empty());
    }

    public void awaitRuling(Round round, String reason, OptionalDouble suggested) {
        await(round, null, reason, suggested);
    }

    /** Returns the outcome's version. */
    public int resolve(Round round, double outcome, Actor actor, String reason) {
        int version = addOutcome(round, outcome, actor, reason);
        move(round, State.RESOLVED, null, "outcome = ?, outcome_version = ?, remark = null", outcome, version);
        announce(RoundEvent.Type.RESOLVED, round.id());
        return version;
    }

    public void voidRound(Round round, Actor actor, String reason) {
        int version = addOutcome(round, null, actor, reason);
        move(round, State.VOIDED, null, "outcome = null, outcome_version = ?, remark = ?", version, reason);
    }

    private void await(Round round, @Nullable Instant release, @Nullable String ruling, OptionalDouble suggested) {
        sql.update(
                """
                update round set due_at = null, retry_at = null, problem = null,
                                 outcome_due_at = :release, ruling_needed = :ruling, suggested_outcome = :suggested
                where id = :roundId""",
                Params.of("release", release)
                        .and("ruling", ruling)
                        .and("suggested", suggested)
                        .and("roundId", round.id()));
    }

    private Optional<Long> insert(
            Question question,
            Period slot,
            Period origin,
            Instant closesAt,
            State state,
            @Nullable Instant due,
            @Nullable String remark) {
        return sql.first(
                """
                insert into round (question_id, version, slot, origin, origin_index, target_period, state, opened_at,
                                   closes_at, publishes_at, due_at, remark)
                values (:questionId, :version, :slot, :origin, :originIndex, :target, :state, :now, :closesAt, :publishesAt, :due, :remark) on conflict do nothing returning id""",
                row -> row.getLong("id"),
                Params.of("questionId", question.id())
                        .and("version", question.version())
                        .and("slot", slot.index())
                        .and("origin", origin)
                        .and("originIndex", origin.index())
                        .and("target", origin.plus(question.subject().horizon()))
                        .and("state", state)
                        .and("now", clock.now())
                        .and("closesAt", closesAt)
                        .and("publishesAt", question.terms().timing().publishes(closesAt))
                        .and("due", due)
                        .and("remark", remark));
    }

    private int addOutcome(Round round, @Nullable Double value, Actor actor, String reason) {
        int version = round.outcomeVersion() + 1;
        sql.update(
                "insert into outcome values (:roundId, :version, :value, :accountId, :reason, :now)",
                Params.of("roundId", round.id())
                        .and("version", version)
                        .and("value", value)
                        .and("accountId", actor.accountId())
                        .and("reason", reason)
                        .and("now", clock.now()));
        return version;
    }

    private void move(Round round, State to, @Nullable Instant due, String assignments, Object... values) {
        if (!round.state().next().contains(to)) {
            throw Refusal.conflict("A round that is " + round.state().label() + " cannot be " + to.label() + ".");
        }
        @Nullable Object[] args = new Object[values.length + 3];
        args[0] = to;
        args[1] = due;
        System.arraycopy(values, 0, args, 2, values.length);
        args[args.length - 1] = round.id();
        sql.update("""
                update round set state = ?, due_at = ?, retry_at = null, problem = null, progress_step = null,
                    progress_fraction = null, ruling_needed = null, suggested_outcome = null,
                                 outcome_due_at = null,
                """ + assignments + " where id = ?", args);
    }

    private void announce(RoundEvent.Type type, long roundId) {
        Round round = rounds.get(roundId).forPublic();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("question", questions.get(round.questionId()).key());
        data.put("origin", round.origin().toString());
        data.put("targetPeriod", round.targetPeriod().toString());
        data.put("state", round.state().label());
        data.put("closesAt", round.closesAt().toString());
        round.published()
                .map(Round.Published::forecast)
                .ifPresent(forecast -> data.put(
                        "forecast", Map.of("mean", forecast.mean(), "low", forecast.low(), "high", forecast.high())));
        round.outcome().ifPresent(outcome -> {
            data.put("outcome", outcome);
            data.put("outcomeVersion", round.outcomeVersion());
        });
        events.fire(new RoundEvent(type, roundId, clock.now(), data));
    }
}
