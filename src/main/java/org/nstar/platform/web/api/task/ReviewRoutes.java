package org.nstar.platform.web.api.task;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.round.RoundJson.ForecastJson;
import org.nstar.platform.web.api.round.RoundJsonMapper;
import org.nstar.platform.web.api.round.RoundRoutes.ReasonInput;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Publishing;

/** A round's responses, and which of them count. */
@Path("/api/v1/operator/rounds")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: rounds")
public class ReviewRoutes {
    private final Caller caller;
    private final Rounds rounds;
    private final RoundJsonMapper views;
    private final Responses responses;
    private final Publishing publishing;

    ReviewRoutes(Caller caller, Rounds rounds, RoundJsonMapper views, Responses responses, Publishing publishing) {
        this.caller = caller;
        this.rounds = rounds;
        this.views = views;
        this.responses = responses;
        this.publishing = publishing;
    }

    public record ResponseJson(
            long id,
            long person,
            @Schema(description = "The pool's name.") String pool,

            @Schema(description = "As given. The other numbers are in the target's unit.")
            BigDecimal typed,

            double value,
            Optional<Double> low,
            Optional<Double> high,
            String reason,
            Instant answeredAt,
            Instant changedAt,
            Optional<String> excludedFor) {}

    @GET
    @Path("{id}/responses")
    @Operation(summary = "List a round's responses, oldest first")
    public Listing<ResponseJson> listResponses(@RestPath long id, @BeanParam Paging paging) {
        return paging.slice(responses.ofRound(rounds.get(id).id()), this::json);
    }

    @GET
    @Path("{id}/preview")
    @Operation(summary = "Show what a round would publish with the responses that count now")
    public ForecastJson previewForecast(@RestPath long id) {
        Round round = rounds.get(id);
        if (round.decided().isEmpty()) {
            throw Refusal.conflict("This round has no machine forecast, so there is nothing to combine.");
        }
        return views.forecast(publishing.preview(round), responses.counted(id).size());
    }

    @PUT
    @Path("{id}/responses/{response}/exclusion")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Leave a response out, before publication", description = "Its fee stays owed.")
    public void excludeResponse(@RestPath long id, @RestPath long response, ReasonInput input) {
        publishing.exclude(caller.actor(), id, response, input.reason());
    }

    @DELETE
    @Path("{id}/responses/{response}/exclusion")
    @Idempotent
    @Operation(summary = "Count a response again")
    public void includeResponse(@RestPath long id, @RestPath long response) {
        publishing.include(caller.actor(), id, response);
    }

    private ResponseJson json(Response response) {
        return new ResponseJson(
                response.id(),
                response.accountId(),
                views.poolName(Long.toString(response.poolId())),
                response.typed(),
                response.value(),
                Fields.number(response.low()),
                Fields.number(response.high()),
                response.reason(),
                response.answeredAt(),
                response.changedAt(),
                response.excludedFor());
    }
}
