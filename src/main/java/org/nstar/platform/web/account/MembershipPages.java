package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.format.Messages;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.web.security.SignInRedirects;

@Path("/account/pools")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class MembershipPages {
    private static final String HERE = "/account/pools";

    private final Caller caller;
    private final Pools pools;
    private final Memberships memberships;

    MembershipPages(Caller caller, Pools pools, Memberships memberships) {
        this.caller = caller;
        this.pools = pools;
        this.memberships = memberships;
    }

    @GET
    public TemplateInstance list() {
        List<Memberships.Membership> own = memberships.of(caller.person().id());
        List<Pool> others = pools.open().stream()
                .filter(pool ->
                        own.stream().noneMatch(membership -> membership.pool().equals(pool)))
                .toList();
        return AccountTemplates.pools(caller.person(), own, others);
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response acceptInvitation(Form form) {
        Pool pool = memberships.acceptInvitation(caller.person().id(), form.text("invitation"));
        return Pages.redirect(SignInRedirects.home(caller.person()), Messages.say("poolJoined", pool.name()));
    }

    @POST
    @Path("/{key}/join")
    public Response join(@RestPath String key) {
        Pool pool = pools.withKey(key);
        boolean admitted = memberships.join(caller.person().id(), pool.id()) == Memberships.State.APPROVED;
        return Pages.redirect(HERE, admitted ? Messages.say("poolJoined", pool.name()) : Messages.say("poolRequested"));
    }

    @POST
    @Path("/{key}/leave")
    public Response leave(@RestPath String key) {
        memberships.leave(caller.person().id(), pools.withKey(key).id());
        return Pages.redirect(HERE, Messages.say("poolLeft"));
    }
}
