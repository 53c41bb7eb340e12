package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;

/** The rounds and questions that an operator should look at. Each list has the most urgent first. */
@ApplicationScoped
public class Alerts {
    public static final Duration CLOSING_SOON = Duration.ofDays(1);
    /** Longer than a publisher is usually late, even through a strike or a shutdown. */
    private static final Duration LONG_OVERDUE = Duration.ofDays(60);

    private static final String ROUNDS = """
            select r.id, r.wave_id, s.key, s.is_single, w.title as wave_title, w.sends_at,
                   q.title, r.target_period, r.state, r.closes_at, r.publishes_at, r.problem, r.ruling_needed, t.*
            from round r join question q on q.id = r.question_id
            join wave w on w.id = r.wave_id join survey s on s.id = w.survey_id cross join lateral (
                select count(*) as n, count(*) filter (where state = 'ANSWERED') as answered from task where wave_id = w.id) t
            """;

    private final Sql sql;
    private final ProductClock clock;

    Alerts(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Waves that are not yet published. */
    public List<Brief> underWay(int most) {
        return waves("""
                select id from (
                    select distinct on (wave_id) id, closes_at from round where state in ('PENDING', 'COLLECTING', 'CLOSED')
                    order by wave_id, state = 'CLOSED', id) first
                order by closes_at, id limit ?""", most);
    }

    /** Waves that close within a day without all their answers, or have a place that nobody is left to take. */
    public List<Brief> shortOfPeople(int most) {
        // Only a pool with fewer people than some round could use up is worth counting round by round.
        return waves("""
                select min(id) from round where state = 'COLLECTING' and wave_id = any (array(
                    with enough as materialized (
                        select coalesce(max(tasks + (select count(*) from lost_place where wave_id = c.wave_id)), 0) as people
                        from (select wave_id, count(*) as tasks from task where not closed group by 1) c),
                    small as materialized (
                        select id from pool p, enough where kind <> 'PROLIFIC' and people > (
                            select count(*) from (select from eligible_forecaster where pool_id = p.id limit people) few))
                    select wave_id from round c where state = 'COLLECTING' and closes_at <= ?
                    and exists (select from task where wave_id = c.wave_id and state <> 'ANSWERED')
                    union all
                    select wave_id from small, lateral (
                        select wave_id, count(*) as places from task where state = 'OPEN' and pool_id = small.id
                        group by wave_id) open
                    where places > (
                        select count(*) from eligible_forecaster e where pool_id = small.id
                          and not exists (select from task where wave_id = open.wave_id and account_id = e.account_id)
                          and not exists (select from lost_place
                                          where wave_id = open.wave_id and account_id = e.account_id and cause = 'DECLINED'))))
                group by wave_id order by min(closes_at), 1 limit ?""", clock.now().plus(CLOSING_SOON), most);
    }

    /** Waves whose plan an operator may still change. */
    public List<Brief> planned(int most) {
        return waves("""
                select min(r.id) from round r join wave w on w.id = r.wave_id where r.state = 'PENDING' and w.sends_at > ?
                group by w.id order by w.sends_at, 1 limit ?""", clock.now(), most);
    }

    /** A round of each series that is about to be forecast from a value which has been changed since its wave opened. */
    public List<Brief> revised(Optional<Long> waveId, int most) {
        return rounds("""
                select id from (
                    select min(id) as id, series_id, origin_index, opened_at from round
                    where state in ('PENDING', 'COLLECTING', 'CLOSED') and wave_id = coalesce(?::bigint, wave_id)
                    group by wave_id, 2, 3, 4) r
                where exists (
                    select from (
                        select * from observation where (series_id, period_index) = (r.series_id, r.origin_index)
                        order by reported_at desc, id desc limit 1) latest
                    where recorded_at > r.opened_at and value <> (
                        select value from observation
                        where (series_id, period_index, base) = (r.series_id, r.origin_index, latest.base)
                        and recorded_at <= r.opened_at order by reported_at desc, id desc limit 1))
                order by id limit ?""", waveId, most);
    }

    public List<Brief> awaitingRuling(int most) {
        return rounds("select id from round where ruling_needed is not null order by id limit ?", most);
    }

    /** Published rounds that still wait for their release, as they would for ever if the series were discontinued. */
    public List<Brief> longOverdue(int most) {
        return rounds(
                "select id from round where outcome_due_at <= ? order by outcome_due_at limit ?",
                clock.now().minus(LONG_OVERDUE),
                most);
    }

    public List<Brief> failing(int most) {
        return waves("select min(id) from round where problem is not null group by wave_id order by 1 limit ?", most);
    }

    /** Questions that cannot open a round, since the attempt failed or their series is out of date. */
    public List<Stalled> stalled(int most) {
        return sql.list(
                "select id, problem from survey where problem is not null order by id limit ?",
                row -> new Stalled(row.getLong("id"), row.getString("problem")),
                most);
    }

    public boolean anyPublished() {
        return sql.exists("select from round where published_at is not null limit 1");
    }

    private List<Brief> rounds(String roundIds, Object... args) {
        return picked(roundIds, row -> brief(row, false), args);
    }

    /** The query gives one round of each wave. */
    private List<Brief> waves(String roundIds, Object... args) {
        return picked(roundIds, row -> brief(row, !row.getBoolean("is_single")), args);
    }

    /** The query runs apart, or the planner would read every round. Its order is kept. */
    private List<Brief> picked(String roundIds, Function<Row, Brief> reading, Object... args) {
        return sql.list(
                ROUNDS + "join unnest(array(" + roundIds
                        + ")) with ordinality picked (id, place) on picked.id = r.id order by place",
                reading,
                args);
    }

    private static Brief brief(Row row, boolean ofWave) {
        return new Brief(
                ofWave
                        ? "/operator/surveys/" + row.getString("key") + "/waves/" + row.getLong("wave_id")
                        : "/operator/rounds/" + row.getLong("id"),
                row.getString(ofWave ? "wave_title" : "title"),
                row.getPeriod("target_period"),
                row.getEnum("state", Round.State.class),
                row.findInstant("sends_at"),
                row.getInstant("closes_at"),
                row.getInstant("publishes_at"),
                row.getInt("n"),
                row.getInt("answered"),
                row.findString("problem").orElse(""),
                row.findString("ruling_needed").orElse(""));
    }

    /** A round, or a survey's wave, in one line. The problem and the ruling are empty where there is none. */
    public record Brief(
            String path,
            String title,
            Period targetPeriod,
            Round.State state,
            Optional<Instant> sendsAt,
            Instant closesAt,
            Instant publishesAt,
            int asked,
            int answered,
            String problem,
            String ruling) {}

    public record Stalled(long surveyId, String problem) {}
}
