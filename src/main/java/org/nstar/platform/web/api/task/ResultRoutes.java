package org.nstar.platform.web.api.task;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.forecasting.round.OwnResult;
import org.nstar.platform.forecasting.round.OwnResults;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;

/** What came of a forecaster's own responses. */
@Path("/api/v1/results")
@RolesAllowed("forecaster")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Forecaster")
public class ResultRoutes {
    private final Caller caller;
    private final OwnResults results;

    ResultRoutes(Caller caller, OwnResults results) {
        this.caller = caller;
        this.results = results;
    }

    @Schema(
            description = "Your response and what came of it, in the unit that you were asked in. `machine`, `forecast`"
                    + " and `crowd` appear on publication; for an internal question, with the outcome.")
    public record ResultJson(
            long round,
            String title,
            String origin,
            String targetPeriod,
            String state,
            String unit,
            BigDecimal value,
            Optional<Double> low,
            Optional<Double> high,
            String reason,
            boolean excluded,
            Optional<Double> machine,
            Optional<Double> forecast,

            @Schema(description = "The mean of the other responses.")
            Optional<Double> crowd,

            Optional<Double> outcome,
            Amount earned) {

        static ResultJson of(OwnResult result) {
            return new ResultJson(
                    result.roundId(),
                    result.title(),
                    result.origin().toString(),
                    result.targetPeriod().toString(),
                    result.state().label(),
                    result.wording().unit(),
                    result.typed(),
                    Fields.number(result.low()),
                    Fields.number(result.high()),
                    result.reason(),
                    result.excluded(),
                    Fields.number(result.machine()),
                    Fields.number(result.forecast()),
                    Fields.number(result.crowd()),
                    Fields.number(result.outcome()),
                    Amount.of(result.earned()));
        }
    }

    @GET
    @Operation(summary = "List your responses and their results, newest first")
    public Listing<ResultJson> listResults(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(results.search(caller.person().id(), q, paging.request()), ResultJson::of);
    }

    @GET
    @Path("{round}")
    @Operation(summary = "Read your response to a round, and its result")
    public ResultJson getResult(@RestPath long round) {
        return ResultJson.of(
                results.inRound(caller.person().id(), round).orElseThrow(() -> Refusal.notFound("result")));
    }
}
