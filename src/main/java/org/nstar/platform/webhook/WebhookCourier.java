package org.nstar.platform.webhook;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;
import org.nstar.platform.outbox.Courier;
import org.nstar.platform.outbox.Outbox;
import org.nstar.platform.trail.Actor;

/** Signs and posts the outbox's webhook messages. */
@ApplicationScoped
class WebhookCourier implements Courier {
    static final String KIND = "webhook";
    private static final int GONE = 410;
    private static final Set<Integer> OVERLOADED = Set.of(429, 502, 504);
    private static final Duration OVERLOAD_PAUSE = Duration.ofMinutes(1);
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    private final Sql sql;
    private final Keys keys;
    private final Outbound outbound;
    private final Webhooks webhooks;

    WebhookCourier(Sql sql, Keys keys, Outbound outbound, Webhooks webhooks) {
        this.sql = sql;
        this.keys = keys;
        this.outbound = outbound;
        this.webhooks = webhooks;
    }

    record Envelope(long webhookId, String id, String body) {
        static final StoredFormat<Envelope> FORMAT = StoredFormat.of(Envelope.class);
    }

    @Produces
    Worker worker(Outbox outbox) {
        return outbox.worker(this);
    }

    private record Endpoint(String sealedAddress, List<String> sealedSecrets) {}

    @Override
    public String kind() {
        return KIND;
    }

    /** A message for an endpoint that has since been disabled or removed is dropped. */
    @Override
    public void deliver(Message message) {
        Envelope envelope = Envelope.FORMAT.read(message.payload());
        sql.first(
                        """
                        select address, secret, case when old_secret_until > now() then old_secret end as old_secret
                        from webhook where id = ? and disabled_reason is null""",
                        row -> new Endpoint(
                                row.getString("address"),
                                Stream.concat(Stream.of(row.getString("secret")), row.findString("old_secret").stream())
                                        .toList()),
                        envelope.webhookId())
                .ifPresent(endpoint -> settle(envelope.webhookId(), post(envelope, endpoint)));
    }

    private Reply post(Envelope envelope, Endpoint endpoint) {
        List<String> secrets =
                endpoint.sealedSecrets().stream().map(keys::unseal).toList();
        try {
            return outbound.postJson(
                    URI.create(keys.unseal(endpoint.sealedAddress())),
                    Signatures.headers(envelope.id(), Instant.now(), envelope.body(), secrets),
                    envelope.body());
        } catch (OutboundException e) {
            noteAttempt(envelope.webhookId(), e.getMessage());
            throw e;
        }
    }

    private void settle(long webhookId, Reply reply) {
        String error = "The endpoint answered with status " + reply.status() + ".";
        noteAttempt(webhookId, reply.succeeded() ? null : error);
        if (reply.status() == GONE) {
            webhooks.disable(Actor.SYSTEM, webhookId, "The endpoint said that it is gone (status 410).");
        } else if (!reply.succeeded()) {
            Duration asked =
                    reply.retryAfter().orElse(OVERLOADED.contains(reply.status()) ? OVERLOAD_PAUSE : Duration.ZERO);
            throw new TryLater(error, Collections.min(List.of(asked, LONGEST_PAUSE)));
        }
    }

    private void noteAttempt(long webhookId, @Nullable String error) {
        sql.update("update webhook set last_attempt_at = now(), last_error = ? where id = ?", error, webhookId);
    }
}
