package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.DistributionColumns;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.ledger.Reservations;
import org.nstar.platform.time.ProductClock;

/** Opens and closes a wave's tasks, with the money that they hold. */
@ApplicationScoped
public class Tasks {
    private final Sql sql;
    private final Pools pools;
    private final Reservations reservations;
    private final ProductClock clock;
    private final Recruiter recruiter;
    private final PossibleValues possible;

    Tasks(
            Sql sql,
            Pools pools,
            Reservations reservations,
            ProductClock clock,
            Recruiter recruiter,
            PossibleValues possible) {
        this.sql = sql;
        this.pools = pools;
        this.reservations = reservations;
        this.clock = clock;
        this.recruiter = recruiter;
        this.possible = possible;
    }

    /** Opens a task for each plan, and reserves for them in the budget period in which the wave opened. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void open(Survey survey, Wave wave, List<TaskPlan> plans) {
        Map<Long, Money> reserves = new LinkedHashMap<>();
        Map<Long, Integer> placesTaken = new HashMap<>();
        Map<Long, Long> addressed = new HashMap<>();
        List<Params> places = new ArrayList<>();
        List<AskedRound> asked = new ArrayList<>();
        for (TaskPlan plan : plans) {
            long id = insert(survey, wave, plan);
            reserves.put(id, plan.pay(survey.terms().waves()).reserve());
            plan.person().ifPresent(person -> addressed.put(id, person));
            for (TaskPlan.Item item : plan.items()) {
                int place = placesTaken.merge(item.seriesId(), 1, Integer::sum);
                places.add(Params.of("taskId", id)
                        .and("waveId", wave.id())
                        .and("seriesId", item.seriesId())
                        .and("place", place)
                        .and("places", item.n()));
                if (place == 1) {
                    asked.addAll(item.rounds());
                }
            }
        }
        sql.batch(
                "insert into task_item values (:taskId, :waveId, :seriesId, :place, :places)", places, place -> place);
        sql.batch(
                """
                insert into asked_round (round_id, wave_id, series_id, question_id, target, target_index, plausible_low, plausible_high, bonus_scale,
                                         response_kind, points, scores_distribution)
                values (:roundId, :waveId, :seriesId, :questionId, :target, :targetIndex, :low, :high, :bonusScale,
                        :kind, :points, :scoresDistribution)""",
                asked,
                round -> formatOf(survey, round)
                        .and("roundId", round.roundId())
                        .and("waveId", wave.id())
                        .and("seriesId", round.seriesId())
                        .and("questionId", round.questionId())
                        .and("target", round.target())
                        .and("targetIndex", round.targetIndex())
                        .and("low", round.plausible().low())
                        .and("high", round.plausible().high())
                        .and("bonusScale", round.bonusRule().scale()));
        ofWave(wave.id())
                .forEach(task -> Optional.ofNullable(addressed.get(task.id()))
                        .ifPresent(person -> recruiter.invite(task, person, wave.closesAt())));
        reservations.reserve(survey, wave.id(), wave.openedAt(), reserves);
    }

    /** Waits for responses that are being stored, lets no more in, and releases what the unanswered tasks hold. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void close(long waveId) {
        close(sql.ids("select id from task where wave_id = ? order by id for no key update", waveId));
        sql.update("delete from task_draft where wave_id = ?", waveId);
    }

    /**
     * A round was resolved or voided. Tasks that have no other round left are closed, and give back all that they still
     * hold. The caller has locked the wave.
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void endRound(long roundId) {
        if (sql.update("update asked_round set ended = true where round_id = ?", roundId) == 0) {
            return;
        }
        List<Long> finished = sql.ids("""
                select t.id from asked_round a join task_item own using (wave_id, series_id) join task t on t.id = own.task_id
                where a.round_id = ? and not exists (
                    select from task_item i join asked_round other using (wave_id, series_id)
                    where i.task_id = t.id and not other.ended)
                order by t.id for no key update of t""", roundId);
        close(finished);
        reservations.release(finished);
    }

    public List<Task> ofWave(long waveId) {
        return sql.list(Task.SELECT + "where wave_id = ? order by t.id", Task::read, waveId);
    }

    /** Those that ask for this round, by their place. */
    public List<Task> ofRound(long roundId) {
        return sql.list(Task.SELECT + """
                join task_item i on i.task_id = t.id join asked_round a on (a.wave_id, a.series_id) = (i.wave_id, i.series_id)
                where a.round_id = ? order by i.place""", Task::read, roundId);
    }

    /** The numbers that it still asks for. */
    public List<AskedRound> askedIn(Task task) {
        return sql.list("select a.* " + AskedRound.OF_TASK, AskedRound::read, task.id());
    }

    /** The pool's members who could take a task once they have accepted its invitation and the terms, in a random order. */
    public List<Long> members(long poolId) {
        return sql.ids("""
                select a.id from membership m join account a on a.id = m.account_id
                where m.pool_id = ? and m.state = 'APPROVED' and (select kind from pool where id = m.pool_id) <> 'PROLIFIC' and a.roles = array ['FORECASTER']
                and a.suspended_at is null and a.erased_at is null order by random()""", poolId);
    }

    /** Empty where nobody was asked. */
    public Optional<AskedRound> asked(long roundId) {
        return sql.first("select * from asked_round where round_id = ?", AskedRound::read, roundId);
    }

    /**
     * For each open wave with the text in its title, what {@link #availableIn} gives: tasks that they hold, then free
     * ones, then answered ones, each by its close. The cursor is a position.
     */
    public Page<Task> availableTo(long accountId, String text, Page.Request page) {
        long skipped = Math.max(0, page.above());
        List<Task> found = sql.list(
                """
                select * from (
                    %1$s where not closed and account_id = :accountId and closes_at > :now and title ilike :title
                    union all
                    select free.* from (
                        select id from wave w
                        where closes_at > :now and title ilike :title
                        and exists (select from task t where wave_id = w.id and %2$s)
                        and not exists (select from task where wave_id = w.id and account_id = :accountId)
                        order by closes_at, id limit :reach) soonest
                    cross join lateral (%1$s where wave_id = soonest.id and %2$s order by t.id limit 1) free
                ) tasks order by state = 'ANSWERED', account_id is null, closes_at, wave_id offset :skipped limit :limit""".formatted(Task.SELECT, Task.FREE_FOR),
                Task::read,
                Params.of("accountId", accountId)
                        .and("now", clock.now())
                        .and("title", Sql.containing(text))
                        .and("reach", skipped + page.fetch())
                        .and("skipped", skipped)
                        .and("limit", page.fetch()));
        return Page.of(found, page, last -> skipped + page.limit());
    }

    /** While the wave takes responses, the task that this person holds or has answered, or else one they could claim. */
    public Optional<Task> availableIn(long waveId, long accountId) {
        Instant now = clock.now();
        return heldBy(waveId, accountId)
                .or(() -> sql.first(
                        Task.SELECT + "where wave_id = :waveId and " + Task.FREE_FOR + " order by t.id limit 1",
                        Task::read,
                        Params.of("waveId", waveId).and("now", now).and("accountId", accountId)))
                .filter(task -> task.takesResponsesAt(now));
    }

    /** The task that this person holds or has answered in a wave, also after its close. */
    public Optional<Task> heldBy(long waveId, long accountId) {
        return sql.first(Task.SELECT + "where wave_id = ? and account_id = ?", Task::read, waveId, accountId);
    }

    private Params formatOf(Survey survey, AskedRound round) {
        ResponseFormat asked = survey.terms().responses();
        List<String> names = asked.edgesBySeries().isEmpty()
                ? List.of()
                : sql.list(
                        """
                        select key from series where id = :seriesId
                        union select label from survey_item where survey_id = :surveyId and series_id = :seriesId""",
                        row -> row.getString("key"),
                        Params.of("seriesId", round.seriesId()).and("surveyId", survey.id()));
        RoundFormat format = RoundFormat.of(asked, names, round.plausible(), () -> possible.of(round));
        return Params.of("kind", format.kind())
                .and("points", DistributionColumns.array(format.points()))
                .and("scoresDistribution", format.scoresDistribution());
    }

    private long insert(Survey survey, Wave wave, TaskPlan plan) {
        Instant now = clock.now();
        // The last quarter of the time is left for the whole pool to fill what invitations could not.
        Instant lastQuarter =
                wave.closesAt().minus(Duration.between(now, wave.closesAt()).dividedBy(4));
        boolean byProvider = pools.get(plan.pool().poolId()).kind() == Pool.Kind.PROLIFIC;
        boolean invites = !byProvider && survey.terms().hiring().recruiting().byInvitation();
        Pay pay = plan.pay(survey.terms().waves());
        return sql.queryLong(
                """
                insert into task (wave_id, rounds, pool_id, by_provider, currency, fee, bonus, cut_percent, state, open_to_all_at, due_at)
                values (:waveId, :rounds, :poolId, :byProvider, :currency, :fee, :bonus, :cutPercent, 'OPEN', :openToAllAt, :dueAt)
                returning id""",
                Params.of("waveId", wave.id())
                        .and("rounds", plan.rounds())
                        .and("poolId", plan.pool().poolId())
                        .and("byProvider", byProvider)
                        .and("currency", survey.fund().currency())
                        .and("fee", pay.fee())
                        .and("bonus", pay.bonus())
                        .and("cutPercent", pay.cutPercent())
                        .and("openToAllAt", invites ? lastQuarter : now)
                        .and("dueAt", byProvider ? null : now));
    }

    private void close(List<Long> locked) {
        Object ids = locked.stream().mapToLong(Long::longValue).toArray();
        List<Long> unused = sql.ids("""
                update task set state = 'UNUSED', account_id = null, held_until = null
                where id = any (?) and not closed and state <> 'ANSWERED' returning id""", ids);
        sql.update("update task set closed = true, due_at = null where id = any (?) and not closed", ids);
        sql.update(
                "delete from erased_respondent e where not exists (select from task where wave_id = e.wave_id and not closed)");
        reservations.release(unused);
    }
}
