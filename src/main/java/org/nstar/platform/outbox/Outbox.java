package org.nstar.platform.outbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;

/** Whatever leaves the installation is first written here, so that it goes if and only if its cause was committed. */
@ApplicationScoped
public class Outbox {
    private static final Logger LOG = Logger.getLogger(Outbox.class);

    private final Sql sql;

    Outbox(Sql sql) {
        this.sql = sql;
    }

    /** The payload reaches the {@link Courier} of that kind as {@link Json}. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void add(String kind, Object payload) {
        sql.update("insert into outbox (kind, payload) values (?, ?)", kind, Json.write(payload));
    }

    /** Tries each due message of one kind once, so that a slow webhook holds up no mail. Safe on several nodes. */
    @Transactional(Transactional.TxType.NEVER)
    public void deliverDue(Courier courier) {
        for (Optional<Courier.Message> next = lease(courier); next.isPresent(); next = lease(courier)) {
            deliver(courier, next.get());
        }
    }

    /** Messages that nstar has given up on. */
    public List<Undelivered> undelivered() {
        return sql.list(
                "select * from outbox where due_at is null order by id desc limit 100",
                row -> new Undelivered(
                        row.getLong("id"),
                        row.getString("kind"),
                        row.getInstant("created_at"),
                        row.getString("last_error")));
    }

    public void retryUndelivered() {
        sql.update("update outbox set due_at = now(), attempts = 0 where due_at is null");
    }

    // Moving the due time is the lease: if this node dies, another takes the message when it runs out.
    private Optional<Courier.Message> lease(Courier courier) {
        return sql.first(
                """
                update outbox set due_at = now() + interval '5 minutes', attempts = attempts + 1
                where id = (select id from outbox where kind = ? and due_at <= now()
                            order by due_at, id limit 1 for update skip locked)
                  and not exists (select from installation where mode = 'DEMO' or paused_reason is not null)
                returning *""",
                row -> new Courier.Message(row.getLong("id"), row.getString("payload"), row.getInt("attempts")),
                courier.kind());
    }

    private void deliver(Courier courier, Courier.Message message) {
        try {
            courier.deliver(message);
            sql.update("delete from outbox where id = ?", message.id());
        } catch (RuntimeException e) {
            LOG.warnf(
                    "Attempt %d at %s %d failed: %s",
                    message.attempt(),
                    courier.kind(),
                    message.id(),
                    e.getClass().getSimpleName());
            Duration asked = e instanceof Courier.TryLater later ? later.delay() : Duration.ZERO;
            Optional<Double> seconds = courier.waitAfter(message.attempt())
                    .map(wait -> wait.toSeconds() * ThreadLocalRandom.current().nextDouble(1, 1.2))
                    .map(wait -> Math.max(wait, (double) asked.toSeconds()));
            sql.update(
                    "update outbox set due_at = now() + make_interval(secs => ?::float8), last_error = ? where id = ?",
                    seconds,
                    String.valueOf(e.getMessage()),
                    message.id());
        }
    }

    public record Undelivered(long id, String kind, Instant createdAt, String error) {}
}
