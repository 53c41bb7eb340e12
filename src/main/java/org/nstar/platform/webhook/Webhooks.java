package org.nstar.platform.webhook;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Json;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbox.Outbox;
import org.nstar.platform.outbox.RoundEvent;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** The endpoints that operators register, and the messages that rounds leave for them in the outbox. */
@ApplicationScoped
@Transactional
public class Webhooks {
    private static final int MOST_ENDPOINTS = 50;

    private final Sql sql;
    private final Keys keys;
    private final Outbox outbox;
    private final Outbound outbound;
    private final Installation installation;
    private final ProductClock clock;
    private final AuditTrail trail;

    Webhooks(
            Sql sql,
            Keys keys,
            Outbox outbox,
            Outbound outbound,
            Installation installation,
            ProductClock clock,
            AuditTrail trail) {
        this.sql = sql;
        this.keys = keys;
        this.outbox = outbox;
        this.outbound = outbound;
        this.installation = installation;
        this.clock = clock;
        this.trail = trail;
    }

    /** A signing secret, which can be had only when it is made. */
    public record Issued(long webhookId, String secret) {}

    public Issued add(Actor actor, String name, String address, Set<RoundEvent.Type> events) {
        String checkedName = Texts.required("name", "The name", name, 80);
        URI target = target(address);
        if (events.isEmpty()) {
            throw Refusal.invalid("events", "Choose at least one event.");
        }
        if (sql.queryLong("select count(*) from webhook") >= MOST_ENDPOINTS) {
            throw Refusal.conflict("There are " + MOST_ENDPOINTS + " webhooks, which is the limit. Remove one first.");
        }
        String secret = Signatures.newSecret();
        long id = sql.queryLong(
                "insert into webhook (name, address, host, events, secret) values (:checkedName, :address, :host, :events, :secret) returning id",
                Params.of("checkedName", checkedName)
                        .and("address", keys.seal(target.toString()))
                        .and("host", target.getHost())
                        .and(
                                "events",
                                events.stream()
                                        .sorted()
                                        .map(RoundEvent.Type::label)
                                        .toArray(String[]::new))
                        .and("secret", keys.seal(secret)));
        trail.record(actor, "webhook.added", subject(id), target.getHost());
        return new Issued(id, secret);
    }

    /** Oldest first. */
    public List<Webhook> all() {
        return sql.list(
                "select *, array_to_string(events, ' ') as labels from webhook order by id",
                row -> new Webhook(
                        row.getLong("id"),
                        row.getString("name"),
                        row.getString("host"),
                        List.of(row.getString("labels").split(" ", -1)),
                        row.findString("disabled_reason"),
                        row.findInstant("last_attempt_at"),
                        row.findString("last_error")));
    }

    /** For a day, messages carry signatures by both the old secret and the new. */
    public Issued rotateSecret(Actor actor, long id) {
        String secret = Signatures.newSecret();
        requireOne(sql.update("""
                update webhook set old_secret = secret, old_secret_until = now() + interval '24 hours', secret = ?
                where id = ?""", keys.seal(secret), id));
        trail.record(actor, "webhook.rotated", subject(id), "");
        return new Issued(id, secret);
    }

    /** Nothing is kept for an endpoint while it is disabled. */
    public void disable(Actor actor, long id, String reason) {
        requireOne(sql.update("update webhook set disabled_reason = ? where id = ?", reason, id));
        trail.record(actor, "webhook.disabled", subject(id), reason);
    }

    public void enable(Actor actor, long id) {
        requireOne(sql.update(
                "update webhook set disabled_reason = null, last_attempt_at = null, last_error = null where id = ?",
                id));
        trail.record(actor, "webhook.enabled", subject(id), "");
    }

    public void remove(Actor actor, long id) {
        requireOne(sql.update("delete from webhook where id = ?", id));
        trail.record(actor, "webhook.removed", subject(id), "");
    }

    public void sendTest(long id) {
        if (installation.isDemo()) {
            throw Refusal.conflict("A demo sends nothing to other services.");
        }
        if (!sql.exists("select from webhook where id = ? and disabled_reason is null", id)) {
            throw Refusal.notFound("enabled webhook");
        }
        enqueue(id, "webhook.test", clock.now(), Map.of());
    }

    /** Runs in the round's transaction, so a message leaves if and only if the step is committed. */
    void on(@Observes RoundEvent event) {
        List<Long> ids = sql.ids(
                "select id from webhook where disabled_reason is null and ? = any(events) order by id",
                event.type().label());
        if (!ids.isEmpty() && !installation.isDemo()) {
            ids.forEach(id -> enqueue(id, event.type().label(), event.at(), event.data()));
        }
    }

    private void enqueue(long webhookId, String type, Instant at, Map<String, Object> data) {
        // Random, as the outbox's own numbers are used again after a restore, and receivers drop ids that they know.
        String id = "msg_" + UUID.randomUUID().toString().replace("-", "");
        String body = Json.write(Map.of("type", type, "timestamp", at, "data", data));
        outbox.add(WebhookCourier.KIND, new WebhookCourier.Envelope(webhookId, id, body));
    }

    private URI target(String address) {
        try {
            return outbound.address(address);
        } catch (InvalidInputException e) {
            throw Refusal.invalid("address", String.valueOf(e.getMessage()));
        }
    }

    private static void requireOne(int rows) {
        if (rows == 0) {
            throw Refusal.notFound("webhook");
        }
    }

    private static String subject(long id) {
        return "webhook:" + id;
    }
}
