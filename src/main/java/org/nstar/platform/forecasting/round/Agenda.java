package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.jobs.JobKind;

/** Which waves are due for a step. Any node may take one as a job, and checks again under the wave's lock. */
@ApplicationScoped
public class Agenda {
    public static final JobKind DECIDING = JobKind.named("decide");
    public static final JobKind RECRUITING = JobKind.named("recruit");
    public static final JobKind CLOSING = JobKind.named("close");
    public static final JobKind PUBLISHING = JobKind.named("publish");
    public static final JobKind SETTLING = JobKind.named("settle");

    private final Sql sql;

    Agenda(Sql sql) {
        this.sql = sql;
    }

    /** Waves with rounds in this state that are due, and that nothing holds back from this step. */
    public List<Long> due(JobKind step, Round.State state, Instant now) {
        return sql.ids(
                "select wave_id from round where state = ? and due_at <= ? group by wave_id having "
                        + step.isFree("wave_id") + " order by min(due_at), wave_id",
                state,
                now);
    }

    public List<Long> dueRounds(long waveId, Round.State state, Instant now) {
        return sql.ids(
                "select id from round where wave_id = ? and state = ? and due_at <= ? order by id", waveId, state, now);
    }

    /**
     * Waves whose pending rounds are all due. One waits for its survey's other due steps, since the release that opened
     * it often settles an earlier round too, and the decision must see that outcome however the threads are timed.
     */
    public List<Long> undecided(Instant now) {
        return sql.ids("""
                with busy as (
                    select distinct w.survey_id from round r join wave w on w.id = r.wave_id
                    where r.state <> 'PENDING' and r.due_at <= :now and r.problem is null)
                select w.id from wave w
                join (select wave_id, max(due_at) as due_at from round where state = 'PENDING' group by 1) r on r.wave_id = w.id
                where r.due_at <= :now and w.survey_id not in (table busy) and %s
                order by r.due_at, w.id""".formatted(DECIDING.isFree("w.id")), Params.of("now", now));
    }

    /** Waves with a task that recruiting must look at. None is past its close, which a failure here must not delay. */
    public List<Long> recruiting(Instant now) {
        return sql.ids(
                "select id from wave w where id in (select wave_id from task where due_at <= :now) and closes_at > :now and "
                        + RECRUITING.isFree("w.id") + " order by id",
                Params.of("now", now));
    }

    /** Recruiting leaves the rounds' state as it is, so no transition clears an earlier failure of it. */
    public void recruited(long waveId) {
        sql.update(
                "update round set problem = null where wave_id = ? and state = 'COLLECTING' and problem is not null",
                waveId);
    }

    /** The survey's waves that are in training, wait for it, or could not be decided. */
    public List<Long> beingDecided(long surveyId) {
        return sql.ids(
                "select id from wave join job on kind = ? and subject = id where survey_id = ? order by id",
                DECIDING.name(),
                surveyId);
    }

    /** The survey's waves that are not yet decided. */
    public List<Long> pending(long surveyId) {
        return sql.ids(
                "select id from wave where survey_id = ? and id in (select wave_id from round where state = 'PENDING') order by id",
                surveyId);
    }

    /** When the wave is to be planned or decided next. */
    public void decideAt(long waveId, Instant time) {
        sql.update(
                "update round set due_at = ? where wave_id = ? and state = 'PENDING' and due_at <> ?",
                time,
                waveId,
                time);
    }

    /** Rounds that are being worked on count, and failed ones do not. */
    public boolean hasDue(Instant now) {
        return sql.exists("select from round where due_at <= ? and problem is null limit 1", now);
    }

    /** Waves that were still pending at their close. */
    public List<Long> unserved(Instant now) {
        return sql.ids("select distinct wave_id from round where state = 'PENDING' and closes_at <= ? order by 1", now);
    }

    /** Waves that close when full, and are. */
    public List<Long> full() {
        return sql.ids("""
                select w.id from wave w join survey_version v using (survey_id, version)
                where w.id in (select wave_id from round where state = 'COLLECTING')
                and (v.terms -> 'timing' ->> 'closeWhenFull')::boolean
                and not exists (select from task where wave_id = w.id and state not in ('ANSWERED', 'UNUSED'))
                and\s""" + CLOSING.isFree("w.id"));
    }

    /** Marks those of the wave's rounds that wait for a step in this state. An empty problem takes the mark off. */
    public void mark(long waveId, Round.State state, Optional<String> problem) {
        sql.update(
                "update round set problem = ? where wave_id = ? and state = ? and due_at is not null",
                problem,
                waveId,
                state);
    }

    /**
     * Makes every round due whose target period its series has reached. A wave in which one of them is not yet
     * published ends now, so that nobody is paid to forecast what is known.
     *
     * @param latest by the series' id
     */
    public void seriesReached(long surveyId, Map<Long, Period> latest, Instant now) {
        List<Map.Entry<Long, Period>> series = List.copyOf(latest.entrySet());
        String reached = """
                select r.id, r.wave_id, r.state from wave w join round r on r.wave_id = w.id
                join unnest(:seriesIds::bigint[], :latest::bigint[]) known (series_id, latest) using (series_id)
                where w.survey_id = :surveyId and r.target_index <= known.latest
                and r.state in ('PENDING', 'COLLECTING', 'CLOSED', 'PUBLISHED')""";
        Params params = Params.of("surveyId", surveyId)
                .and("now", now)
                .and("seriesIds", series.stream().mapToLong(Map.Entry::getKey).toArray())
                .and(
                        "latest",
                        series.stream()
                                .mapToLong(entry -> entry.getValue().index())
                                .toArray());
        if (sql.exists(
                "select from wave where id in (select wave_id from (" + reached + ") r) order by id for no key update",
                params)) {
            sql.update("with reached as (" + reached + """
                    ) update round set due_at = :now, closes_at = least(closes_at, :now), publishes_at = least(publishes_at, :now)
                    where id in (
                        select id from reached
                        union select id from round where state in ('PENDING', 'COLLECTING', 'CLOSED')
                        and wave_id in (select wave_id from reached where state <> 'PUBLISHED'))""", params);
        }
    }

    /** By question: the index of the latest origin of a round that was not skipped. */
    public Map<Long, Integer> lastOrigins(long surveyId) {
        return sql.list("""
                        select q.id, last.origin_index from question q cross join lateral (
                            select origin_index from round where question_id = q.id and state <> 'SKIPPED'
                            order by origin_index desc limit 1) last
                        where q.survey_id = ?""", row -> Map.entry(row.getLong("id"), row.getInt("origin_index")), surveyId).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** By question, for those with a round in this slot: whether one of them opened, and was not just recorded. */
    public Map<Long, Boolean> openedIn(long surveyId, Period slot) {
        return sql
                .list(
                        """
                        select question_id, bool_or(r.state <> 'SKIPPED' or w.closes_at > w.opened_at) as opened
                        from wave w join round r on r.wave_id = w.id where survey_id = ? and slot = ? group by 1""",
                        row -> Map.entry(row.getLong("question_id"), row.getBoolean("opened")),
                        surveyId,
                        slot.index())
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
