package org.nstar.platform.web.prolific;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.marketplace.Audience;
import org.nstar.platform.fieldwork.marketplace.Audiences;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Lets an operator say how a Prolific pool's studies are listed, and link its pseudonyms to Prolific's ids. */
@Path("/operator/pools/{key}/audience")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class AudiencePages {
    private final Caller caller;
    private final Pools pools;
    private final Audiences audiences;

    AudiencePages(Caller caller, Pools pools, Audiences audiences) {
        this.caller = caller;
        this.pools = pools;
        this.audiences = audiences;
    }

    @GET
    public TemplateInstance show(@RestPath String key) {
        Pool pool = Audiences.recruited(pools.withKey(key));
        return ProlificTemplates.audience(pool, filled(pool));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(@RestPath String key, Form form) {
        Pool pool = pools.withKey(key);
        Audience audience = new Audience(
                form.text("filterSet"),
                form.text("description"),
                form.text("minutes").isEmpty()
                        ? Optional.empty()
                        : Optional.of(form.whole("minutes", 1, Audience.MOST_MINUTES)));
        return form.save(
                () -> filled(pool),
                () -> {
                    audiences.set(caller.actor(), pool, audience);
                    return Pages.redirect("/operator/pools/" + pool.key(), "Saved. It holds from the next study.");
                },
                () -> ProlificTemplates.audience(pool, form));
    }

    @POST
    @Path("link")
    public Response link(@RestPath String key) {
        caller.requireFreshLogin();
        return Downloads.file("prolific-ids.csv", Downloads.CSV, audiences.link(caller.actor(), pools.withKey(key)));
    }

    private Form filled(Pool pool) {
        Audience audience = audiences.of(pool.id());
        return Form.blank()
                .with("filterSet", audience.filterSet())
                .with("description", audience.description())
                .with("minutes", audience.minutes().map(String::valueOf).orElse(""))
                .asStored();
    }
}
