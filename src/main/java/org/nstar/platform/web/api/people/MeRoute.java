package org.nstar.platform.web.api.people;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.web.security.Caller;

/** Lets a program check its token. */
@Path("/api/v1/me")
@RolesAllowed({"forecaster", "operator", "researcher"})
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Account")
public class MeRoute {
    private final Caller caller;

    MeRoute(Caller caller) {
        this.caller = caller;
    }

    public record MeJson(long id, String name, Optional<String> email, List<String> roles) {}

    @GET
    @Operation(summary = "Read whose token this is, and the roles in which it may read")
    public MeJson getMe() {
        Person person = caller.person();
        List<String> roles =
                Arrays.stream(Role.values()).filter(caller::has).map(Role::key).toList();
        return new MeJson(person.id(), person.name(), Optional.ofNullable(person.email()), roles);
    }
}
