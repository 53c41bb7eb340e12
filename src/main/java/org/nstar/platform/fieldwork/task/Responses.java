package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.platform.db.DistributionColumns;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earnings;
import org.nstar.platform.money.ledger.Reservations;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Stores answers, and what is owed for them. */
@ApplicationScoped
public class Responses {
    private static final int LONGEST_REASON = 2000;
    private static final double DEEPEST_FALL = -99.9999;

    private final Sql sql;
    private final Claims claims;
    private final Tasks tasks;
    private final Earnings earnings;
    private final ProductClock clock;
    private final Reservations reservations;
    private final Surveys surveys;
    private final AuditTrail trail;
    private final Screening screening;
    private final PossibleValues possible;

    Responses(
            Sql sql,
            Claims claims,
            Tasks tasks,
            Earnings earnings,
            ProductClock clock,
            Reservations reservations,
            Surveys surveys,
            AuditTrail trail,
            Screening screening,
            PossibleValues possible) {
        this.sql = sql;
        this.claims = claims;
        this.tasks = tasks;
        this.earnings = earnings;
        this.clock = clock;
        this.reservations = reservations;
        this.surveys = surveys;
        this.trail = trail;
        this.screening = screening;
        this.possible = possible;
    }

    /** As {@link #submit(long, long, Map)}, for a task that asks for one number. */
    @Transactional
    public Response submit(long waveId, long accountId, TypedResponse typed) {
        Instant now = clock.now();
        return store(claims.placeFor(waveId, accountId), accountId, now, asked -> {
                    if (asked.size() != 1) {
                        throw Refusal.conflict(Messages.say("responsesTogether", asked.size()));
                    }
                    return Map.of(asked.get(0).roundId(), typed);
                })
                .get(0);
    }

    /**
     * Stores a form, by the ids of its rounds, and takes a free task if the person holds none. The first form earns the
     * fee; a later one replaces it.
     */
    @Transactional
    public List<Response> submit(long waveId, long accountId, Map<Long, TypedResponse> form) {
        // Read before the deadline is checked, so that a response in time is never stored as late.
        Instant now = clock.now();
        return store(claims.placeFor(waveId, accountId), accountId, now, asked -> form);
    }

    /** As {@link #submit(long, long, Map)}, for a reply that reached an operator another way. It is marked as such. */
    @Transactional
    public void keyIn(Actor actor, long waveId, long accountId, Map<Long, TypedResponse> form) {
        Instant now = clock.now();
        Task task = claims.placeOnBehalfOf(waveId, accountId);
        store(task, accountId, now, asked -> form);
        sql.update("update response set keyed_by = ? where task_id = ?", actor.accountId(), task.id());
        trail.record(actor, "response.keyed-in", "account:" + accountId, "wave " + waveId);
    }

    /** Refuses what {@link #submit} would of one number, so that a form can show all its faults at once. */
    public static void check(AskedRound round, TypedResponse typed) {
        Target target = round.target();
        checkInterval(
                converted("value", typed.value(), target),
                typed.low().map(number -> converted("low", number, target)),
                typed.high().map(number -> converted("high", number, target)));
        if (typed.probabilities().isEmpty()) {
            typed.stated()
                    .ifPresent(given -> converted(
                            "quantiles[0]",
                            BigDecimal.valueOf(given.quantile(given.knots().firstKey())),
                            target));
        }
        Texts.optional("reason", Messages.say("theReason"), typed.reason(), LONGEST_REASON);
        if (!typed.confirmed() && !round.plausible().contains(typed.value().doubleValue())) {
            throw Refusal.invalid(TypedResponse.CONFIRMED, Messages.say("responseFarOut", typed.value()));
        }
    }

    /** Whether a form must be complete, as it must where money is paid by the item. */
    public static boolean needsAll(Survey survey) {
        return survey.fund().isMoney() && survey.terms().waves().itemFee() > 0;
    }

    public List<Response> ofTask(long taskId) {
        return sql.list("select * from response where task_id = ? order by round_id", Response::read, taskId);
    }

    /** Brings each scored response's bonus up to what this outcome, in the target's unit, earns it. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void awardBonuses(long roundId, int outcomeVersion, double outcome) {
        tasks.asked(roundId).ifPresent(asked -> {
            Map<Long, Task> byId =
                    tasks.ofRound(roundId).stream().collect(Collectors.toMap(Task::id, Function.identity()));
            for (Response response : sql.list(
                    "select * from response where round_id = ? and " + Response.SCORED + " order by id",
                    Response::read,
                    roundId)) {
                Task task = byId.get(response.taskId());
                if (task != null && task.pay().bonus().isPositive()) {
                    Money bonus = asked.bonus(task.bonusPerRound(), response, outcome);
                    earnings.oweBonus(task.payee(response.accountId()), roundId, outcomeVersion, bonus);
                }
            }
        });
    }

    /** An empty reason counts the response again. The caller holds the round's lock. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void setExcluded(long roundId, long responseId, Optional<String> reason) {
        if (sql.update(
                        "update response set excluded_for = ?, set_aside = null, ruled = true where id = ? and round_id = ?",
                        reason,
                        responseId,
                        roundId)
                == 0) {
            throw Refusal.notFound("response");
        }
    }

    public Optional<Response> own(long roundId, long accountId) {
        return sql.first(
                "select * from response where round_id = ? and account_id = ?", Response::read, roundId, accountId);
    }

    public List<Response> ofRound(long roundId) {
        return sql.list("select * from response where round_id = ? order by id", Response::read, roundId);
    }

    /** Those that are not excluded, as the engine takes them. */
    public List<PoolResponse> counted(long roundId) {
        return sql.list(Response.COUNTED, Response::toEngine, roundId);
    }

    private List<Response> store(
            Task task, long accountId, Instant now, Function<List<AskedRound>, Map<Long, TypedResponse>> filling) {
        List<AskedRound> asked = stillUnknown(task);
        Map<Long, TypedResponse> form = filling.apply(asked);
        List<AskedRound> given = asked.stream()
                .filter(round -> form.containsKey(round.roundId()))
                .toList();
        if (given.isEmpty() || given.size() < form.size()) {
            throw Refusal.invalid("responses", Messages.say("responsesOfThisTask"));
        }
        if (given.size() < asked.size()) {
            leaveOut(
                    task,
                    asked.stream()
                            .filter(round -> !form.containsKey(round.roundId()))
                            .toList());
        }
        List<Response> stored = given.stream()
                .map(round -> store(task, accountId, round, Objects.requireNonNull(form.get(round.roundId())), now))
                .toList();
        if (task.state() != Task.State.ANSWERED) {
            if (task.isPaid()) {
                earnings.oweFee(task.payee(accountId), task.wave().id());
            } else {
                reservations.useUp(task.id());
            }
        }
        screening.apply(task, accountId);
        return stored;
    }

    private void leaveOut(Task task, List<AskedRound> blank) {
        if (needsAll(surveys.get(task.wave().surveyId(), task.wave().version()))) {
            throw Refusal.invalid("responses", Messages.say("responsesOneEach"));
        }
        sql.update(
                // An excluded one is kept, or sending it again would make it count.
                "delete from response where task_id = ? and round_id = any (?) and excluded_for is null",
                task.id(),
                blank.stream().mapToLong(AskedRound::roundId).toArray());
    }

    /** A wave ends with the first of its outcomes, and the workflow may not have closed it yet. */
    private List<AskedRound> stillUnknown(Task task) {
        return sql.list(
                """
                select a.*, exists (select from observation where series_id = a.series_id and period_index >= a.target_index) as known
                """ + AskedRound.OF_TASK,
                row -> {
                    if (row.getBoolean("known")) {
                        throw Claims.closed();
                    }
                    return AskedRound.read(row);
                },
                task.id());
    }

    private Response store(Task task, long accountId, AskedRound round, TypedResponse given, Instant now) {
        TypedResponse typed = possible.fit(round, given);
        check(round, typed);
        Target target = round.target();
        double value = converted("value", typed.value(), target);
        Optional<Double> low = typed.low().map(number -> converted("low", number, target));
        Optional<Double> high = typed.high().map(number -> converted("high", number, target));
        Optional<Distribution> stated = typed.stated().map(asked -> converted(asked, target));
        if (stated.isPresent()) {
            low = Optional.of(Math.min(value, stated.get().quantile(0.1)));
            high = Optional.of(Math.max(value, stated.get().quantile(0.9)));
        }
        String reason = Texts.optional("reason", Messages.say("theReason"), typed.reason(), LONGEST_REASON);
        return sql.one(
                """
                with answered as (
                    update task set state = 'ANSWERED', account_id = :accountId, held_until = null, due_at = null
                    where id = :taskId returning id, pool_id, account_id)
                insert into response (task_id, round_id, pool_id, account_id, question_id, typed, value, low, high, reason,
                                      seconds, answered_at, changed_at, levels, quantiles, probabilities)
                select id, :roundId, pool_id, account_id, :questionId, :typed, :value, :low, :high, :reason,
                  (select greatest(0, extract(epoch from :now - opened_at)) from approach
                   where wave_id = :waveId and account_id = :accountId and opened_at is not null), :now, :now,
                       :levels, :quantiles, :probabilities
                from answered
                on conflict (task_id, round_id) do update set typed = excluded.typed, value = excluded.value,
                    low = excluded.low, high = excluded.high, reason = excluded.reason, changed_at = excluded.changed_at,
                    levels = excluded.levels, quantiles = excluded.quantiles, probabilities = excluded.probabilities,
                    keyed_by = null
                returning *""",
                Response::read,
                DistributionColumns.with(Params.of("accountId", accountId), stated)
                        .and(
                                "probabilities",
                                typed.probabilities().isEmpty()
                                        ? null
                                        : DistributionColumns.array(typed.probabilities()))
                        .and("taskId", task.id())
                        .and("waveId", task.wave().id())
                        .and("roundId", round.roundId())
                        .and("questionId", round.questionId())
                        .and("typed", typed.value())
                        .and("value", value)
                        .and("low", low)
                        .and("high", high)
                        .and("reason", reason)
                        .and("now", now));
    }

    private static double converted(String field, BigDecimal typed, Target target) {
        TypedResponse.checkDigits(field, typed);
        if (target.isRatio() && typed.doubleValue() <= -100) {
            throw Refusal.invalid(field, Messages.say("responseFallsTooFar"));
        }
        return target.fromAsked(typed.doubleValue());
    }

    /** An open bin may reach past a fall of 100%, which no series can have. */
    private static Distribution converted(Distribution asked, Target target) {
        SortedMap<Double, Double> knots = new TreeMap<>(asked.knots());
        knots.replaceAll((level, value) -> target.fromAsked(target.isRatio() ? Math.max(value, DEEPEST_FALL) : value));
        return Distribution.ofQuantiles(knots);
    }

    private static void checkInterval(double value, Optional<Double> low, Optional<Double> high) {
        if (low.isPresent() != high.isPresent()) {
            throw Refusal.invalid(low.isPresent() ? "high" : "low", Messages.say("intervalHalfGiven"));
        }
        if (low.isPresent() && low.get() > value) {
            throw Refusal.invalid("low", Messages.say("intervalLowAbove"));
        }
        if (high.isPresent() && high.get() < value) {
            throw Refusal.invalid("high", Messages.say("intervalHighBelow"));
        }
    }
}
