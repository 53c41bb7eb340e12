package org.nstar.platform.web.people;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.account.lifecycle.Bots;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.Stash;
import org.nstar.platform.web.security.Caller;

/** A bot's token outlives the session that issues it, so issuing one needs a fresh sign-in. */
@Path("/operator/pools/{key}/bots")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class BotPages {
    @CheckedTemplate(basePath = "people")
    static class Templates {
        static native TemplateInstance bots(Form form, Pool pool, Optional<Bots.Issued> issued);
    }

    private final Caller caller;
    private final Pools pools;
    private final Bots bots;
    private final Stash stash;

    BotPages(Caller caller, Pools pools, Bots bots, Stash stash) {
        this.caller = caller;
        this.pools = pools;
        this.bots = bots;
        this.stash = stash;
    }

    @GET
    public TemplateInstance form(@RestPath String key, @RestQuery @DefaultValue("") String code) {
        Optional<Bots.Issued> issued = stash.find(caller.person().id(), Bots.Issued.class, code);
        if (issued.isEmpty()) {
            caller.requireFreshLogin();
        }
        return Templates.bots(Form.blank(), pools.withKey(key), issued);
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response add(@RestPath String key, Form form) {
        caller.requireFreshLogin();
        Pool pool = pools.withKey(key);
        String name = form.required("name");
        return form.submit(
                () -> handOver(pool, bots.add(caller.actor(), pool.id(), name)),
                () -> Templates.bots(form, pool, Optional.empty()));
    }

    @POST
    @Path("{id}/token")
    public Response newToken(@RestPath String key, @RestPath long id) {
        caller.requireFreshLogin();
        return handOver(pools.withKey(key), bots.newToken(caller.actor(), id));
    }

    private Response handOver(Pool pool, Bots.Issued issued) {
        return Pages.redirect("/operator/pools/" + pool.key() + "/bots?code="
                + stash.put(caller.person().id(), issued));
    }
}
