package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;

/** Which rounds are due for a step. Any node may take one, and checks again under the round's lock. */
@ApplicationScoped
public class Agenda {
    private static final String FREE = "(retry_at is null or retry_at <= now())";
    private static final String LEASE = "retry_at = now() + interval '30 seconds'";

    private final Sql sql;

    Agenda(Sql sql) {
        this.sql = sql;
    }

    public List<Long> due(Round.State state, Instant now) {
        return sql.ids(
                "select id from round where state = ? and due_at <= ? and " + FREE + " order by due_at, id",
                state,
                now);
    }

    /**
     * Pending rounds that are due. One waits for its question's other due steps, since the release that opened it often
     * settles an earlier round too, and the decision must see that outcome however the threads are timed.
     */
    public List<Long> undecided(Instant now) {
        return sql.ids("""
                select id from round r where state = 'PENDING' and due_at <= ? and %s
                  and not exists (select from round where question_id = r.question_id and state <> 'PENDING'
                                    and due_at <= ? and problem is null)
                order by due_at, id""".formatted(FREE), now, now);
    }

    /** Rounds with a task that recruiting must look at. None is past its close, which a failure here must not delay. */
    public List<Long> recruiting(Instant now) {
        return sql.ids(
                "select id from round where id in (select round_id from task where due_at <= ?) and closes_at > ? and "
                        + FREE + " order by id",
                now,
                now);
    }

    /** Recruiting leaves the round's state as it is, so no transition clears an earlier failure of it. */
    public void recruited(long roundId) {
        sql.update(
                "update round set problem = null, retry_at = null where id = ? and state = 'COLLECTING' and problem is not null",
                roundId);
    }

    /** Tries the rounds that could not be decided again, under this version of their question. */
    public void retryUnder(Question question) {
        sql.update("""
                update round set version = ?, problem = null, retry_at = null
                where question_id = ? and state = 'PENDING' and problem is not null""", question.version(), question.id());
    }

    /** Leased rounds count, and failed ones do not. */
    public boolean hasDue(Instant now) {
        return sql.exists("select from round where due_at <= ? and problem is null limit 1", now);
    }

    /** Rounds that were still pending at their close. */
    public List<Long> unserved(Instant now) {
        return sql.ids("select id from round where state = 'PENDING' and closes_at <= ? order by id", now);
    }

    /** Rounds that close when full, and are. */
    public List<Long> full() {
        return sql.ids("""
                select r.id from round r join question_version v using (question_id, version)
                where r.state = 'COLLECTING' and (v.terms -> 'timing' ->> 'closeWhenFull')::boolean
                  and not exists (select from task t where t.round_id = r.id and t.state <> 'ANSWERED')
                  and\s""" + FREE);
    }

    /**
     * Takes a pending round for training, which holds no transaction. If this node dies, the lease runs out and
     * another takes over; if both then finish, the first to lock the round decides it.
     */
    public boolean lease(long roundId) {
        return sql.update("update round set " + LEASE + " where id = ? and state = 'PENDING' and " + FREE, roundId) > 0;
    }

    /** Also renews the lease. False once the round is no longer pending. */
    public boolean reportTraining(long roundId, String step, double fraction) {
        return sql.update(
                        "update round set " + LEASE
                                + ", progress_step = ?, progress_fraction = ? where id = ? and state = 'PENDING'",
                        step,
                        fraction,
                        roundId)
                > 0;
    }

    public void failed(long roundId, String problem) {
        sql.update("""
                update round set problem = ?, retry_at = now() + interval '1 minute', progress_step = null
                where id = ? and due_at is not null""", problem, roundId);
    }

    /**
     * Makes every round due whose target period the series has reached. One that is not yet published ends now, so that
     * nobody is paid to forecast what is known.
     */
    public void seriesReached(Question question, Period latest, Instant now) {
        sql.update(
                """
                update round set due_at = :now, closes_at = least(closes_at, :now), publishes_at = least(publishes_at, :now)
                where id in (select id from round
                             where question_id = :questionId and origin_index <= :lastOrigin and state in ('PENDING', 'COLLECTING', 'CLOSED', 'PUBLISHED')
                             order by id for no key update)""",
                Params.of("now", now)
                        .and("questionId", question.id())
                        .and(
                                "lastOrigin",
                                latest.minus(question.subject().horizon()).index()));
    }

    /** Whether a round that was not skipped has this origin or a later one. */
    public boolean hasAsked(long questionId, Period origin) {
        return sql.exists(
                "select from round where question_id = ? and origin_index >= ? and state <> 'SKIPPED' limit 1",
                questionId,
                origin.index());
    }
}
