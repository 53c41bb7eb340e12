package org.nstar.platform.webhook;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Json;
import org.nstar.platform.db.Keys;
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
    private static final Duration OLD_SECRET_LASTS = Duration.ofDays(1);

    private final Sql sql;
    private final Keys keys;
    private final Outbox outbox;
    private final Outbound outbound;
    private final Installation installation;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final WebhookRepository repository;

    Webhooks(
            Sql sql,
            Keys keys,
            Outbox outbox,
            Outbound outbound,
            Installation installation,
            ProductClock clock,
            AuditTrail trail,
            WebhookRepository repository) {
        this.sql = sql;
        this.keys = keys;
        this.outbox = outbox;
        this.outbound = outbound;
        this.installation = installation;
        this.clock = clock;
        this.trail = trail;
        this.repository = repository;
    }

    /** A signing secret, which can be had only when it is made. */
    public record Issued(long webhookId, String secret) {}

    public Issued add(Actor actor, String name, String address, Set<RoundEvent.Type> events) {
        String checkedName = Texts.line("name", "The name", name, 80);
        URI target = target(address);
        if (events.isEmpty()) {
            throw Refusal.invalid("events", "Choose at least one event.");
        }
        if (repository.count() >= MOST_ENDPOINTS) {
            throw Refusal.conflict("There are " + MOST_ENDPOINTS + " webhooks, which is the limit. Remove one first.");
        }
        String secret = Signatures.newSecret();
        WebhookEntity webhook = new WebhookEntity();
        webhook.name = checkedName;
        webhook.address = keys.seal(target.toString());
        webhook.host = target.getHost();
        webhook.events = events.stream().sorted().map(RoundEvent.Type::label).toArray(String[]::new);
        webhook.secret = keys.seal(secret);
        repository.persist(webhook);
        trail.record(actor, "webhook.added", subject(webhook.id), webhook.host);
        return new Issued(webhook.id, secret);
    }

    /** Oldest first. */
    public List<Webhook> all() {
        return repository.list("order by id").stream().map(WebhookEntity::info).toList();
    }

    /** For a day, messages carry signatures by both the old secret and the new. */
    public Issued rotateSecret(Actor actor, long id) {
        String secret = Signatures.newSecret();
        String sealed = keys.seal(secret);
        WebhookEntity webhook = entity(id);
        webhook.oldSecret = webhook.secret;
        webhook.oldSecretUntil = Instant.now().plus(OLD_SECRET_LASTS);
        webhook.secret = sealed;
        trail.record(actor, "webhook.rotated", subject(id), "");
        return new Issued(id, secret);
    }

    /** Nothing is kept for an endpoint while it is disabled. */
    public void disable(Actor actor, long id, String reason) {
        entity(id).disabledReason = reason;
        trail.record(actor, "webhook.disabled", subject(id), reason);
    }

    public void enable(Actor actor, long id) {
        WebhookEntity webhook = entity(id);
        webhook.disabledReason = null;
        webhook.lastAttemptAt = null;
        webhook.lastError = null;
        trail.record(actor, "webhook.enabled", subject(id), "");
    }

    public void remove(Actor actor, long id) {
        repository.delete(entity(id));
        trail.record(actor, "webhook.removed", subject(id), "");
    }

    public void sendTest(long id) {
        if (installation.isDemo()) {
            throw Refusal.conflict("A demo sends nothing to other services.");
        }
        if (entity(id).disabledReason != null) {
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
            event.data()
                    .get()
                    .forEach(data -> ids.forEach(id -> enqueue(id, event.type().label(), event.at(), data)));
        }
    }

    private void enqueue(long webhookId, String type, Instant at, Map<String, Object> data) {
        // Random, as the outbox's own numbers are used again after a restore, and receivers drop ids that they know.
        String id = "msg_" + UUID.randomUUID().toString().replace("-", "");
        String body = Json.write(Map.of("type", type, "timestamp", at, "data", data));
        outbox.add(
                WebhookCourier.KIND,
                WebhookCourier.Envelope.FORMAT.write(new WebhookCourier.Envelope(webhookId, id, body)));
    }

    private URI target(String address) {
        try {
            return outbound.address(address);
        } catch (InvalidInputException e) {
            throw Refusal.invalid("address", String.valueOf(e.getMessage()));
        }
    }

    private WebhookEntity entity(long id) {
        return repository.findByIdOptional(id).orElseThrow(() -> Refusal.notFound("webhook"));
    }

    private static String subject(long id) {
        return "webhook:" + id;
    }
}
