package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.wave.WavePlans;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.outbox.RoundEvent;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;
import org.nstar.platform.trail.Actor;

/** Writes each step of a round's life, with when the next is due. The caller has locked the round's wave. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Transitions {
    private final Sql sql;
    private final Rounds rounds;
    private final Questions questions;
    private final Event<RoundEvent> events;
    private final ProductClock clock;
    private final Waves waves;
    private final Jobs jobs;
    private final WavePlans plans;

    Transitions(
            Sql sql,
            Rounds rounds,
            Questions questions,
            Event<RoundEvent> events,
            ProductClock clock,
            Waves waves,
            Jobs jobs,
            WavePlans plans) {
        this.sql = sql;
        this.rounds = rounds;
        this.questions = questions;
        this.events = events;
        this.clock = clock;
        this.waves = waves;
        this.jobs = jobs;
        this.plans = plans;
    }

    /**
     * A round to be made.
     *
     * @param skippedFor why it is only recorded
     */
    public record Planned(Question question, Period origin, Optional<String> skippedFor) {}

    /** Makes a wave of these rounds, and returns its id. The caller has locked the survey. */
    public long open(Survey survey, Period slot, Instant closesAt, List<Planned> planned) {
        Instant now = clock.now();
        // The wave takes its first round's id, so that should be one that opens.
        List<Planned> ordered = planned.stream()
                .sorted(Comparator.comparing(round -> round.skippedFor().isPresent()))
                .toList();
        List<Long> ids =
                sql.ids("select nextval('round_id_seq') from generate_series(1, ?) order by 1", ordered.size());
        long waveId = ids.get(0);
        waves.create(
                waveId,
                survey,
                slot,
                now,
                ordered.get(0).skippedFor().isEmpty() ? closesAt : now,
                ordered.stream()
                        .mapToLong(round -> round.question().subject().seriesId())
                        .toArray());
        int planHours = survey.terms().waves().planHours();
        if (planHours > 0) {
            plans.sendAt(
                    waveId,
                    Times.earlier(
                            now.plus(Duration.ofHours(planHours)),
                            now.plus(Duration.between(now, closesAt).dividedBy(2))));
        }
        // A wave that opens late in its day is shorter than its terms say, and half of it is kept for people.
        Instant decideAt = Times.earlier(
                now.plus(Duration.ofHours(survey.terms().modelling().outside().waitHours())),
                now.plus(Duration.between(now, closesAt).dividedBy(2)));
        List<Integer> positions = IntStream.range(0, ordered.size()).boxed().toList();
        sql.batch(
                """
                insert into round (id, wave_id, question_id, series_id, version, origin, origin_index, target_period,
                                   target_index, state, opened_at, closes_at, publishes_at, due_at, remark)
                values (:id, :waveId, :questionId, :seriesId, :version, :origin, :originIndex, :target, :targetIndex,
                        :state, :now, :closesAt, :publishesAt, :due, :remark)""",
                positions,
                i -> columns(ordered.get(i), now, closesAt, decideAt)
                        .and("id", ids.get(i))
                        .and("waveId", waveId));
        announce(
                RoundEvent.Type.OPENED,
                positions.stream()
                        .filter(i -> ordered.get(i).skippedFor().isEmpty())
                        .map(ids::get)
                        .toList());
        return waveId;
    }

    public void skip(Round round, String reason) {
        move(round, State.SKIPPED, null, "remark = :reason", Params.of("reason", reason));
    }

    /** A pending round, with what was decided of it. */
    public record Verdict(Round round, String machineSetup, Round.Decided decided) {}

    /** With {@code publishUnasked}, the rounds that ask nobody are due for publication at once. */
    public void decide(List<Verdict> verdicts, boolean publishUnasked) {
        sql.batch("""
                update round set state = :state, due_at = :due, problem = null, decided_at = :at, machine_setup = :setup,
                    prediction = :prediction::jsonb, decision = :decision::jsonb, origin_value = :originValue,
                    naive_mean = :naiveMean, n = :n, closes_at = case when :atOnce then least(closes_at, :at) else closes_at end,
                    publishes_at = case when :atOnce then :at else publishes_at end
                where id = :id and state = 'PENDING'""", verdicts, verdict -> {
            Round round = verdict.round();
            Round.Decided decided = verdict.decided();
            int n = decided.decision().n();
            boolean atOnce = publishUnasked && n == 0;
            Instant publishes = atOnce ? decided.at() : round.publishesAt();
            return Params.of("id", round.id())
                    .and("state", n > 0 ? State.COLLECTING : State.CLOSED)
                    .and("atOnce", atOnce)
                    .and("due", n > 0 ? round.closesAt() : publishes)
                    .and("at", decided.at())
                    .and("setup", verdict.machineSetup())
                    .and("prediction", StoredPrediction.FORMAT.write(decided.machine()))
                    .and("decision", StoredDecision.FORMAT.write(decided.decision()))
                    .and("originValue", decided.originValue())
                    .and("naiveMean", decided.naiveMean())
                    .and("n", n);
        });
    }

    /** An early close brings publication forward too. */
    public void close(Round round, Timing timing) {
        Instant closed = Times.earlier(round.closesAt(), clock.now());
        Instant publishes = Times.earlier(round.publishesAt(), timing.publishes(closed));
        move(round, State.CLOSED, publishes, "closes_at = :closed, publishes_at = :due", Params.of("closed", closed));
    }

    /** It is due again at once, in case the outcome is already there. */
    public void publish(Round round, Forecast forecast, int responses) {
        Instant now = clock.now();
        move(
                round,
                State.PUBLISHED,
                now,
                "published_at = :due, forecast = :forecast::jsonb, responses = :responses",
                Params.of("forecast", StoredForecast.FORMAT.write(forecast)).and("responses", responses));
        announce(RoundEvent.Type.PUBLISHED, List.of(round.id()));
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
        move(
                round,
                State.RESOLVED,
                null,
                "outcome = :outcome, outcome_version = :version, remark = null",
                Params.of("outcome", outcome).and("version", version));
        announce(RoundEvent.Type.RESOLVED, List.of(round.id()));
        return version;
    }

    public void voidRound(Round round, Actor actor, String reason) {
        int version = addOutcome(round, null, actor, reason);
        move(
                round,
                State.VOIDED,
                null,
                "outcome = null, outcome_version = :version, remark = :reason",
                Params.of("version", version).and("reason", reason));
    }

    /** The round is voided for good. */
    public void withdraw(Round round, Actor actor, String reason) {
        voidRound(round, actor, reason);
        sql.update("update round set withdrawn = true where id = ?", round.id());
    }

    /** A published round is left without an outcome again, for a release to settle. */
    public void awaitOutcome(Round round, Actor actor, String reason) {
        int version = addOutcome(round, null, actor, reason);
        move(
                round,
                State.PUBLISHED,
                clock.now(),
                "outcome = null, outcome_version = :version, remark = null",
                Params.of("version", version));
    }

    private void await(Round round, @Nullable Instant release, @Nullable String ruling, OptionalDouble suggested) {
        sql.update(
                """
                update round set due_at = null, problem = null,
                                 outcome_due_at = :release, ruling_needed = :ruling, suggested_outcome = :suggested
                where id = :roundId""",
                Params.of("release", release)
                        .and("ruling", ruling)
                        .and("suggested", suggested)
                        .and("roundId", round.id()));
    }

    private static Params columns(Planned round, Instant now, Instant closesAt, Instant decideAt) {
        Question question = round.question();
        Question.Subject subject = question.subject();
        boolean opens = round.skippedFor().isEmpty();
        Instant closes = opens ? closesAt : now;
        return Params.of("questionId", question.id())
                .and("seriesId", subject.seriesId())
                .and("version", question.version())
                .and("origin", round.origin())
                .and("originIndex", round.origin().index())
                .and("target", subject.target().subject(round.origin(), subject.horizon()))
                .and("targetIndex", subject.lastPeriod(round.origin()).index())
                .and("state", opens ? State.PENDING : State.SKIPPED)
                .and("now", now)
                .and("closesAt", closes)
                .and("publishesAt", question.terms().timing().publishes(closes))
                .and("due", opens ? decideAt : null)
                .and("remark", round.skippedFor());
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

    private void move(Round round, State to, @Nullable Instant due, String assignments, Params values) {
        if (round.withdrawn()) {
            throw Refusal.conflict("This round was withdrawn, and stays so.");
        }
        if (!round.state().next().contains(to)) {
            throw Refusal.conflict("A round that is " + round.state().label() + " cannot be " + to.label() + ".");
        }
        sql.update(
                """
                update round set state = :state, due_at = :due, problem = null, ruling_needed = null,
                    suggested_outcome = null, outcome_due_at = null,
                """ + assignments + " where id = :id",
                values.and("state", to).and("due", due).and("id", round.id()));
        if (round.state() == State.PENDING && (to == State.SKIPPED || to == State.VOIDED)) {
            // Stops its training. What is left of the wave starts again.
            jobs.cancel(Agenda.DECIDING, round.waveId());
        }
    }

    private void announce(RoundEvent.Type type, List<Long> roundIds) {
        events.fire(new RoundEvent(
                type,
                clock.now(),
                () -> roundIds.stream().map(this::announcement).toList()));
    }

    private Map<String, Object> announcement(long roundId) {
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
        return data;
    }
}
