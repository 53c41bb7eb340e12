package org.nstar.platform.outbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.jobs.Worker;

/** Whatever leaves the installation is first written here, so that it goes if and only if its cause was committed. */
@ApplicationScoped
public class Outbox {
    private static final Logger LOG = Logger.getLogger(Outbox.class);

    private final Sql sql;
    private final Jobs jobs;
    private final Installation installation;

    Outbox(Sql sql, Jobs jobs, Installation installation) {
        this.sql = sql;
        this.jobs = jobs;
        this.installation = installation;
    }

    /** The payload reaches the {@link Courier} of that kind as {@link Json}. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void add(String kind, String payload) {
        long id = sql.queryLong("insert into outbox (kind, payload) values (?, ?) returning id", kind, payload);
        jobs.schedule(job(kind), id, Duration.ZERO);
    }

    /** Each kind has a worker, so that a slow webhook holds up no mail. */
    public Worker worker(Courier courier) {
        return Worker.eachSecond(courier.kind(), () -> deliverDue(courier));
    }

    /** Tries each due message of one kind once. Safe on several nodes. */
    @Transactional(Transactional.TxType.NEVER)
    public void deliverDue(Courier courier) {
        for (Optional<Lease> next = take(courier); next.isPresent(); next = take(courier)) {
            deliver(courier, next.get());
        }
    }

    /** Messages that nstar has given up on. */
    public List<Undelivered> undelivered() {
        return sql.list(
                "select * from outbox join job j using (kind) where subject = id and due_at is null order by id desc limit 100",
                row -> new Undelivered(
                        row.getLong("id"),
                        row.getString("kind"),
                        row.getInstant("created_at"),
                        row.getString("problem")));
    }

    public void retryUndelivered() {
        sql.list(
                        "select kind, id from outbox join job using (kind) where subject = id and due_at is null",
                        row -> Map.entry(job(row.getString("kind")), row.getLong("id")))
                .forEach(message -> jobs.schedule(message.getKey(), message.getValue(), Duration.ZERO));
    }

    private static JobKind job(String kind) {
        return new JobKind(kind, Duration.ofMinutes(5));
    }

    private Optional<Lease> take(Courier courier) {
        return installation.isDemo() || installation.isPaused() ? Optional.empty() : jobs.takeNext(job(courier.kind()));
    }

    private void deliver(Courier courier, Lease lease) {
        try {
            // An erasure deletes a person's messages, and leaves their jobs to end here.
            sql.first("select payload from outbox where id = ?", row -> row.getString("payload"), lease.subject())
                    .ifPresent(
                            payload -> courier.deliver(new Courier.Message(lease.subject(), payload, lease.attempt())));
            sql.update("delete from outbox where id = ?", lease.subject());
            jobs.finish(lease);
        } catch (RuntimeException e) {
            LOG.warnf(
                    "Attempt %d at %s %d failed: %s",
                    lease.attempt(),
                    courier.kind(),
                    lease.subject(),
                    e.getClass().getSimpleName());
            Duration asked = e instanceof Courier.TryLater later ? later.delay() : Duration.ZERO;
            double jitter = ThreadLocalRandom.current().nextDouble(1, 1.2);
            jobs.retry(
                    lease,
                    courier.waitAfter(lease.attempt())
                            .map(wait ->
                                    Duration.ofMillis(Math.max((long) (wait.toMillis() * jitter), asked.toMillis()))),
                    String.valueOf(e.getMessage()));
        }
    }

    public record Undelivered(long id, String kind, Instant createdAt, String error) {}
}
