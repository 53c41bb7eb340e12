package org.nstar.platform.web.api.people;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.marketplace.Audience;
import org.nstar.platform.fieldwork.marketplace.Audiences;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.security.Caller;

/** How a Prolific pool's studies are listed, and who has come from it. */
@Path("/api/v1/operator/pools/{key}/audience")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: people")
public class AudienceRoutes {
    private final Caller caller;
    private final Pools pools;
    private final Audiences audiences;

    AudienceRoutes(Caller caller, Pools pools, Audiences audiences) {
        this.caller = caller;
        this.pools = pools;
        this.audiences = audiences;
    }

    public record AudienceJson(
            @Schema(description = "Prolific's id of a filter set. Without it, anyone may take part.")
            Optional<String> filterSet,

            Optional<String> description,

            @Schema(description = "Default: how long recent participants took.")
            Optional<Integer> minutes) {
        static AudienceJson of(Audience audience) {
            return new AudienceJson(
                    Optional.of(audience.filterSet()), Optional.of(audience.description()), audience.minutes());
        }
    }

    @GET
    @Operation(summary = "Read a Prolific pool's filter set, text and duration")
    public AudienceJson getAudience(@RestPath String key) {
        return AudienceJson.of(
                audiences.of(Audiences.recruited(pools.withKey(key)).id()));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Replace a Prolific pool's filter set, text and duration")
    public AudienceJson setAudience(@RestPath String key, AudienceJson input) {
        return AudienceJson.of(audiences.set(
                caller.actor(),
                pools.withKey(key),
                new Audience(input.filterSet().orElse(""), input.description().orElse(""), input.minutes())));
    }

    @GET
    @Path("link.csv")
    @Produces(Downloads.CSV)
    @Operation(
            summary = "Download each participant's pseudonym with their Prolific id",
            description = "It is recorded in the audit trail.")
    public RestResponse<byte[]> downloadProlificIds(@RestPath String key) {
        return Downloads.attachment("prolific-ids.csv", audiences.link(caller.actor(), pools.withKey(key)));
    }
}
