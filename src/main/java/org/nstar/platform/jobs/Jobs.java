package org.nstar.platform.jobs;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/**
 * Hands each job to one node at a time. Every method joins the current transaction, so a job is scheduled, or an
 * attempt ended, exactly when its cause is committed. Those that take a {@link Lease} do nothing once it is lost.
 */
@Singleton
public final class Jobs {
    private static final String IS_FREE = "(job.leased_until is null or job.leased_until <= now())";
    static final String IS_DUE = "job.due_at <= now() and " + IS_FREE;

    private static final String TAKEN = """
            lease = :token, leased_until = now() + make_interval(secs => :lease), attempts = job.attempts + 1,
            crashes = job.crashes + (job.lease is not null)::int, started_at = now(), step = null, fraction = 0
            """;
    private static final String RELEASED = "lease = null, leased_until = null, step = null";
    private static final String HELD = " where kind = :kind and subject = :subject and lease = :token";

    private final Sql sql;

    Jobs(Sql sql) {
        this.sql = sql;
    }

    /** Starts the job afresh. A node that is working on it loses its lease. */
    public void schedule(JobKind kind, long subject, Duration wait) {
        sql.update("""
                insert into job (kind, subject, due_at) values (?, ?, now() + make_interval(secs => ?))
                on conflict (kind, subject) do update
                set due_at = excluded.due_at, attempts = 0, crashes = 0, problem = null,\s""" + RELEASED, kind.name(), subject, wait.toSeconds());
    }

    /** Makes the job due now, and leaves an attempt that is under way alone. */
    public void hurry(JobKind kind, long subject) {
        sql.update(
                "insert into job (kind, subject) values (?, ?) on conflict (kind, subject) do update set due_at = now()",
                kind.name(),
                subject);
    }

    /** A node that is working on it stops at its next {@link Heartbeat}. */
    public void cancel(JobKind kind, long subject) {
        sql.update("delete from job where kind = ? and subject = ?", kind.name(), subject);
    }

    /** The subjects of the jobs that could be taken now, longest due first. */
    public List<Long> due(JobKind kind) {
        return sql.ids(
                "select subject from job where kind = ? and " + IS_DUE + " order by due_at, subject", kind.name());
    }

    /** Takes the scheduled job that has been due the longest. */
    public Optional<Lease> takeNext(JobKind kind) {
        return take(kind, 0, "update job set " + TAKEN + """
                where kind = :kind and subject = (
                    select subject from job where kind = :kind and %s
                    order by due_at, subject limit 1 for update skip locked)""".formatted(IS_DUE));
    }

    /** Takes a scheduled job, if it is due. */
    public Optional<Lease> take(JobKind kind, long subject) {
        return take(
                kind, subject, "update job set " + TAKEN + "where kind = :kind and subject = :subject and " + IS_DUE);
    }

    /** Takes work that needs no scheduling, unless another node has it or it waits after an earlier attempt. */
    public Optional<Lease> begin(JobKind kind, long subject) {
        return take(kind, subject, """
                insert into job (kind, subject, lease, leased_until, attempts, started_at)
                values (:kind, :subject, :token, now() + make_interval(secs => :lease), 1, now())
                on conflict (kind, subject) do update set\s""" + TAKEN + "where " + IS_DUE);
    }

    /** Runs housekeeping on one node, if it is due, and again after the interval. */
    public void every(Duration interval, JobKind kind, Runnable work) {
        begin(kind, 0).ifPresent(lease -> {
            work.run();
            repeat(lease, interval);
        });
    }

    /** The job is done. Returns whether the lease was still held. */
    public boolean finish(Lease lease) {
        return sql.update("delete from job" + HELD, params(lease)) > 0;
    }

    /** The attempt succeeded, and the job is wanted again. Returns whether the lease was still held. */
    public boolean repeat(Lease lease, Duration wait) {
        return change(
                RELEASED + ", due_at = now() + make_interval(secs => :wait), attempts = 0, crashes = 0, problem = null",
                params(lease).and("wait", wait.toSeconds()));
    }

    /**
     * The attempt did not finish the job, and counts towards its backoff.
     *
     * @param wait empty to give up
     * @param problem for operators, so it must hold no secret
     */
    public void retry(Lease lease, Optional<Duration> wait, @Nullable String problem) {
        change(
                RELEASED + ", due_at = now() + make_interval(secs => :wait::float8), problem = :problem",
                params(lease)
                        .and("wait", wait.map(time -> time.toMillis() / 1000.0))
                        .and("problem", problem == null ? null : problem.replace('\0', ' ')));
    }

    /** Ends an attempt that does not count, as when its node stops in good order, and says what the job waits for. */
    public void giveBack(Lease lease, String waitingFor) {
        change(
                "lease = null, leased_until = null, attempts = attempts - 1, step = :step, fraction = 0",
                params(lease).and("step", waitingFor));
    }

    /** Extends the lease, and records progress. False if the job was cancelled or taken over. */
    public boolean renew(Lease lease, String step, double fraction) {
        return change(
                "leased_until = now() + make_interval(secs => :lease), step = :step, fraction = :fraction",
                params(lease).and("step", step).and("fraction", fraction));
    }

    public boolean holds(Lease lease) {
        return sql.exists("select from job" + HELD, params(lease));
    }

    public boolean isUnderWay(JobKind kind, long subject) {
        return sql.exists("select from job where kind = ? and subject = ? and not " + IS_FREE, kind.name(), subject);
    }

    private Optional<Lease> take(JobKind kind, long subject, String statement) {
        Lease wanted = new Lease(kind, subject, UUID.randomUUID(), 0, 0);
        return sql.first(
                statement + " returning subject, attempts, crashes",
                row -> new Lease(
                        kind, row.getLong("subject"), wanted.token(), row.getInt("attempts"), row.getInt("crashes")),
                params(wanted));
    }

    private boolean change(String assignments, Params params) {
        return sql.update("update job set " + assignments + HELD, params) > 0;
    }

    private static Params params(Lease lease) {
        return Params.of("kind", lease.kind().name())
                .and("subject", lease.subject())
                .and("token", lease.token())
                .and("lease", lease.kind().lease().toSeconds());
    }
}
