package org.nstar.platform.web.api.people;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.engine.Words;
import org.nstar.platform.account.lifecycle.Bots;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.marketplace.Marketplace;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;

/** Pools and their members. */
@Path("/api/v1/operator/pools")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: people")
public class PoolRoutes {
    private final Caller caller;
    private final Pools pools;
    private final Memberships memberships;
    private final Invitations invitations;
    private final Marketplace marketplace;
    private final Bots bots;

    PoolRoutes(
            Caller caller,
            Pools pools,
            Memberships memberships,
            Invitations invitations,
            Marketplace marketplace,
            Bots bots) {
        this.caller = caller;
        this.pools = pools;
        this.memberships = memberships;
        this.invitations = invitations;
        this.marketplace = marketplace;
        this.bots = bots;
    }

    public record PoolJson(
            String key,
            String name,
            String kind,
            String joining,

            @Schema(description = "What keeps it from working.")
            List<String> warnings) {}

    public record PoolInput(
            String name,

            @Schema(description = "members (default), prolific or bots.")
            Optional<String> kind,

            @Schema(description = "invitation (default), approval or open.")
            Optional<String> joining) {}

    public record PoolChanges(Optional<String> name, Optional<String> joining) {}

    public record MemberJson(
            PersonJson person,
            Instant since,

            @Schema(description = "Whether they can be given a task now.")
            boolean eligible) {}

    public record BotInput(String name) {}

    public record BotJson(
            long person,
            String name,

            @Schema(description = "It cannot be read again.")
            String token) {
        static BotJson of(Bots.Issued issued) {
            return new BotJson(issued.id(), issued.name(), issued.token());
        }
    }

    public record InvitationsInput(List<InviteeJson> people) {}

    public record InviteeJson(String email, Optional<String> name) {}

    public record InvitedJson(
            PersonJson person,

            @Schema(description = "new-account, added or unchanged.")
            String result,

            @Schema(description = "Present where no mail could carry it, so that you hand it over.")
            Optional<String> link) {}

    @GET
    @Operation(summary = "List the pools, by name")
    public Listing<PoolJson> listPools(@BeanParam Paging paging) {
        return paging.slice(pools.all(), this::json);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = PoolJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Create a pool")
    public PoolJson createPool(PoolInput input) {
        Pool.Kind kind = input.kind()
                .map(given -> Fields.choice("kind", given, Pool.Kind.class))
                .orElse(Pool.Kind.MEMBERS);
        return json(pools.create(
                caller.actor(), input.name(), kind, joining(input.joining()).orElse(Pool.Joining.INVITATION)));
    }

    @GET
    @Path("{key}")
    @Operation(summary = "Read a pool")
    public PoolJson getPool(@RestPath String key) {
        return json(pools.withKey(key));
    }

    @PATCH
    @Path("{key}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Change a pool's name or its way of joining")
    public PoolJson editPool(@RestPath String key, PoolChanges changes) {
        Pool pool = pools.withKey(key);
        return json(pools.edit(
                caller.actor(),
                pool.id(),
                changes.name().orElse(pool.name()),
                joining(changes.joining()).orElse(pool.joining())));
    }

    @GET
    @Path("{key}/members")
    @Operation(summary = "List a pool's members", description = "`state` is approved, pending or removed.")
    public Listing<MemberJson> listMembers(
            @RestPath String key,
            @RestQuery @DefaultValue("approved") String state,
            @RestQuery @DefaultValue("") String q,
            @BeanParam Paging paging) {
        return Listing.of(
                memberships.members(
                        pools.withKey(key).id(),
                        Fields.choice("state", state, Memberships.State.class),
                        q,
                        paging.request()),
                member -> new MemberJson(PersonJson.of(member.person()), member.since(), member.eligible()));
    }

    @PUT
    @Path("{key}/members/{person}")
    @Idempotent
    @Operation(summary = "Add a person to a pool, or approve their request")
    public void addMember(@RestPath String key, @RestPath long person) {
        memberships.approve(caller.actor(), pools.withKey(key).id(), person);
    }

    @DELETE
    @Path("{key}/members/{person}")
    @Idempotent
    @Operation(summary = "Take a member out, or turn their request down")
    public void removeMember(@RestPath String key, @RestPath long person) {
        memberships.remove(caller.actor(), pools.withKey(key).id(), person);
    }

    @POST
    @Path("{key}/invitations")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Invite people by their addresses", description = "All are added or, if one is refused, none.")
    public Listing<InvitedJson> invitePeople(@RestPath String key, InvitationsInput input) {
        List<Invitations.Invitee> invitees = input.people().stream()
                .map(one -> new Invitations.Invitee(one.email(), one.name().orElse("")))
                .toList();
        return Listing.whole(
                invitations.toPool(caller.actor(), pools.withKey(key).id(), invitees),
                invited -> new InvitedJson(
                        PersonJson.of(invited.person()), Words.label(invited.result()), invited.link()));
    }

    private PoolJson json(Pool pool) {
        boolean isStranded = pool.kind() == Pool.Kind.PROLIFIC && !marketplace.isSetUp();
        return new PoolJson(
                pool.key(),
                pool.name(),
                Words.label(pool.kind()),
                Words.label(pool.joining()),
                isStranded ? List.of(Marketplace.NOT_SET_UP) : List.of());
    }

    @POST
    @Path("{key}/bots")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = BotJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Add a bot to a pool of bots, and issue its token")
    public BotJson addBot(@RestPath String key, BotInput input) {
        return BotJson.of(bots.add(caller.actor(), pools.withKey(key).id(), input.name()));
    }

    @POST
    @Path("{key}/bots/{person}/token")
    @Idempotent
    @Operation(summary = "Issue a bot a new token, and end its old one")
    public BotJson renewBotToken(@RestPath String key, @RestPath long person) {
        pools.withKey(key);
        return BotJson.of(bots.newToken(caller.actor(), person));
    }

    private static Optional<Pool.Joining> joining(Optional<String> given) {
        return given.map(label -> Fields.choice("joining", label, Pool.Joining.class));
    }
}
