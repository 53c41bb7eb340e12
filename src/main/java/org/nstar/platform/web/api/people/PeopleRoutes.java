package org.nstar.platform.web.api.people;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.lifecycle.Administration;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;

/** Accounts. Roles, password links and erasure need a fresh sign-in, so no token reaches them. */
@Path("/api/v1/operator/people")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: people")
public class PeopleRoutes {
    private final Caller caller;
    private final Accounts accounts;
    private final Administration administration;

    PeopleRoutes(Caller caller, Accounts accounts, Administration administration) {
        this.caller = caller;
        this.accounts = accounts;
        this.administration = administration;
    }

    @GET
    @Operation(summary = "List people, newest first")
    public Listing<PersonJson> listPeople(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(accounts.search(q, paging.request()), PersonJson::of);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Read a person")
    public PersonJson getPerson(@RestPath long id) {
        return PersonJson.of(accounts.get(id));
    }

    @POST
    @Path("{id}/suspend")
    @Idempotent
    @Operation(
            summary = "Suspend a person",
            description = "Their sessions and tokens end. What they earned stays owed.")
    public PersonJson suspendPerson(@RestPath long id) {
        administration.suspend(caller.actor(), id);
        return getPerson(id);
    }

    @POST
    @Path("{id}/reinstate")
    @Idempotent
    @Operation(summary = "End a suspension")
    public PersonJson reinstatePerson(@RestPath long id) {
        administration.reinstate(caller.actor(), id);
        return getPerson(id);
    }
}
