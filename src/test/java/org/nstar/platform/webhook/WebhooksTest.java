package org.nstar.platform.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Sql;
import org.nstar.platform.outbox.RoundEvent;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.LoopbackServer.Request;
import org.nstar.testing.LoopbackServer.Response;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;

@PlatformTest
class WebhooksTest {
    @Inject
    Webhooks webhooks;

    @Inject
    Event<RoundEvent> events;

    @Inject
    Sql sql;

    private LoopbackServer receiver;
    private Webhooks.Issued issued;

    @BeforeEach
    void addAWebhook() {
        receiver = new LoopbackServer();
        String address = receiver.address("/hooks/token").toString();
        issued = webhooks.add(Actor.SYSTEM, "Dashboard", address, Set.of(RoundEvent.Type.PUBLISHED));
    }

    @AfterEach
    void stopReceiver() {
        receiver.close();
    }

    @Test
    void onlyAChosenEventIsPostedAndItIsSigned() {
        fire(RoundEvent.Type.OPENED);
        fire(RoundEvent.Type.PUBLISHED);
        Service.deliverDue();

        assertThat(receiver.requests()).singleElement().satisfies(request -> {
            assertThat(request.body()).isEqualTo("""
                    {"data":{"question":"prix-é"},"timestamp":"2026-04-10T12:00:00Z","type":"forecast.published"}""");
            assertSignedWith(request, issued.secret());
        });
    }

    @Test
    void aStepThatIsRolledBackSendsNothing() {
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    events.fire(event(RoundEvent.Type.PUBLISHED));
                    throw new IllegalStateException("The step failed");
                }))
                .hasMessage("The step failed");
        Service.deliverDue();

        assertThat(receiver.requests()).isEmpty();
    }

    @Test
    void aFailureIsShownAndRetriedUnderTheSameIdNoSoonerThanWasAsked() {
        receiver.answer(Response.of(429, "").withHeader("Retry-After", "7200"), Response.of(204, ""));
        fire(RoundEvent.Type.PUBLISHED);
        Service.deliverDue();

        assertThat(webhooks.all().get(0).lastError()).contains("The endpoint answered with status 429.");
        assertThat(sql.update("update job set due_at = now() where due_at > now() + interval '1 hour'"))
                .isOne();

        Service.deliverDue();

        assertThat(receiver.requests().stream().map(request -> request.headers().get("webhook-id")))
                .hasSize(2)
                .containsOnly(receiver.requests().get(0).headers().get("webhook-id"));
        assertThat(webhooks.all().get(0).lastError()).isEmpty();
        assertThat(sql.exists("select from outbox")).isFalse();
    }

    @Test
    void a410DisablesTheEndpointAndDropsWhatWaitsForIt() {
        receiver.answer(Response.of(410, ""));
        fire(RoundEvent.Type.PUBLISHED);
        fire(RoundEvent.Type.PUBLISHED);
        Service.deliverDue();

        assertThat(receiver.requests()).hasSize(1);
        assertThat(webhooks.all().get(0).disabledReason()).isPresent();
        assertThat(sql.exists("select from outbox")).isFalse();
    }

    @Test
    void afterARotationBothSecretsSignUntilTheOldOneLapses() {
        String renewed = webhooks.rotateSecret(Actor.SYSTEM, issued.webhookId()).secret();
        webhooks.sendTest(issued.webhookId());
        Service.deliverDue();
        sql.update("update webhook set old_secret_until = now()");
        webhooks.sendTest(issued.webhookId());
        Service.deliverDue();

        assertSignedWith(receiver.requests().get(0), renewed, issued.secret());
        assertSignedWith(receiver.requests().get(1), renewed);
        String stored = sql.one("select w::text as stored from webhook w", row -> row.getString("stored"));
        assertThat(stored).doesNotContain(renewed, issued.secret(), "/hooks/token");
    }

    private void fire(RoundEvent.Type type) {
        QuarkusTransaction.requiringNew().run(() -> events.fire(event(type)));
    }

    private static RoundEvent event(RoundEvent.Type type) {
        return new RoundEvent(type, Instant.parse("2026-04-10T12:00:00Z"), () -> List.of(Map.of("question", "prix-é")));
    }

    private static void assertSignedWith(Request request, String... secrets) {
        Instant sentAt = Instant.ofEpochSecond(Long.parseLong(request.headers().get("webhook-timestamp")));
        assertThat(request.headers())
                .containsAllEntriesOf(Signatures.headers(
                        request.headers().get("webhook-id"), sentAt, request.body(), List.of(secrets)));
    }
}
