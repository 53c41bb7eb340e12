package org.nstar.platform.web.api.webhook;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.platform.outbox.RoundEvent;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.webhook.Webhook;
import org.nstar.platform.webhook.Webhooks;

/** The endpoints that are told about rounds. */
@Path("/api/v1/operator/webhooks")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: webhooks")
public class WebhookRoutes {
    private final Caller caller;
    private final Webhooks webhooks;

    WebhookRoutes(Caller caller, Webhooks webhooks) {
        this.caller = caller;
        this.webhooks = webhooks;
    }

    public record WebhookJson(
            long id,
            String name,
            String host,
            List<String> events,
            Optional<String> disabledReason,
            Optional<Instant> lastAttemptAt,
            Optional<String> lastError) {
        static WebhookJson of(Webhook hook) {
            return new WebhookJson(
                    hook.id(),
                    hook.name(),
                    hook.host(),
                    hook.events(),
                    hook.disabledReason(),
                    hook.lastAttemptAt(),
                    hook.lastError());
        }
    }

    public record WebhookInput(
            String name,
            String address,

            @Schema(description = "Of round.opened, forecast.published and round.resolved; default: all three.")
            Optional<List<String>> events) {}

    public record WebhookSecretJson(
            long id,

            @Schema(description = "It cannot be read later.")
            String secret) {
        static WebhookSecretJson of(Webhooks.Issued issued) {
            return new WebhookSecretJson(issued.webhookId(), issued.secret());
        }
    }

    @GET
    @Operation(summary = "List the endpoints, oldest first")
    public Listing<WebhookJson> listWebhooks(@BeanParam Paging paging) {
        return paging.slice(webhooks.all(), WebhookJson::of);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = WebhookSecretJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Add an endpoint, and get its signing secret")
    public WebhookSecretJson addWebhook(WebhookInput input) {
        List<RoundEvent.Type> all = List.of(RoundEvent.Type.values());
        List<RoundEvent.Type> events = input.events()
                .map(labels -> labels.stream()
                        .map(label -> Fields.choice("events", label, all, RoundEvent.Type::label))
                        .toList())
                .orElse(all);
        return WebhookSecretJson.of(webhooks.add(caller.actor(), input.name(), input.address(), Set.copyOf(events)));
    }

    @POST
    @Path("{id}/secret")
    @Idempotent
    @Operation(summary = "Replace the signing secret", description = "For a day, messages are signed with both.")
    public WebhookSecretJson rotateWebhookSecret(@RestPath long id) {
        return WebhookSecretJson.of(webhooks.rotateSecret(caller.actor(), id));
    }

    @POST
    @Path("{id}/test")
    @Idempotent
    @Operation(summary = "Send a test message")
    public void testWebhook(@RestPath long id) {
        webhooks.sendTest(id);
    }

    @POST
    @Path("{id}/disable")
    @Idempotent
    @Operation(summary = "Stop sending to an endpoint")
    public void disableWebhook(@RestPath long id) {
        webhooks.disable(caller.actor(), id, "An operator disabled it.");
    }

    @POST
    @Path("{id}/enable")
    @Idempotent
    @Operation(summary = "Send to an endpoint again")
    public void enableWebhook(@RestPath long id) {
        webhooks.enable(caller.actor(), id);
    }

    @DELETE
    @Path("{id}")
    @Idempotent
    @Operation(summary = "Remove an endpoint")
    public void removeWebhook(@RestPath long id) {
        webhooks.remove(caller.actor(), id);
    }
}
