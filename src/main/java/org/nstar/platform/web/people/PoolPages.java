package org.nstar.platform.web.people;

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
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.marketplace.Marketplace;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

@Path("/operator/pools")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PoolPages {
    private final Caller caller;
    private final Pools pools;
    private final Memberships memberships;
    private final Installation installation;
    private final Marketplace marketplace;

    PoolPages(Caller caller, Pools pools, Memberships memberships, Installation installation, Marketplace marketplace) {
        this.caller = caller;
        this.pools = pools;
        this.memberships = memberships;
        this.installation = installation;
        this.marketplace = marketplace;
    }

    @GET
    public TemplateInstance list() {
        return PeopleTemplates.pools(memberships.headcounts());
    }

    @GET
    @Path("/new")
    public TemplateInstance form() {
        return PeopleTemplates.newPool(
                Form.blank().with("kind", Pool.Kind.MEMBERS).with("joining", Pool.Joining.INVITATION),
                marketplace.isSetUp());
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response create(Form form) {
        String name = form.required("name");
        Pool.Kind kind = form.choice("kind", Pool.Kind.class);
        Pool.Joining joining = form.choice("joining", Pool.Joining.class);
        if (kind == Pool.Kind.PROLIFIC && !marketplace.isSetUp()) {
            form.reject("kind", Marketplace.NOT_SET_UP);
        }
        return form.submit(
                () -> back(pools.create(caller.actor(), name, kind, joining).key(), "The pool is made."),
                () -> PeopleTemplates.newPool(form, marketplace.isSetUp()));
    }

    @GET
    @Path("/{key}")
    public TemplateInstance show(
            @RestPath String key,
            @RestQuery @DefaultValue("APPROVED") Memberships.State state,
            @RestQuery @DefaultValue("") String q,
            @RestQuery @Nullable String cursor) {
        Pool pool = pools.withKey(key);
        return PeopleTemplates.pool(
                memberships.headcounts().stream()
                        .filter(count -> count.pool().id() == pool.id())
                        .findFirst()
                        .orElseThrow(),
                installation.address("/join?code=" + pools.invitationCode(pool.id())),
                state,
                memberships.members(pool.id(), state, q, Page.Request.after(cursor)));
    }

    @GET
    @Path("/{key}/edit")
    public TemplateInstance editForm(@RestPath String key) {
        Pool pool = pools.withKey(key);
        return PeopleTemplates.editPool(filled(pool), pool);
    }

    @POST
    @Path("/{key}/edit")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response edit(@RestPath String key, Form form) {
        Pool pool = pools.withKey(key);
        String name = form.required("name");
        Pool.Joining joining =
                pool.kind() == Pool.Kind.MEMBERS ? form.choice("joining", Pool.Joining.class) : pool.joining();
        return form.save(
                () -> filled(pools.get(pool.id())),
                () -> back(pools.edit(caller.actor(), pool.id(), name, joining).key(), "The pool is saved."),
                () -> PeopleTemplates.editPool(form, pool));
    }

    @POST
    @Path("/{key}/renew-invitation")
    public Response renewInvitation(@RestPath String key) {
        pools.renewInvitation(caller.actor(), pools.withKey(key).id());
        return back(key, "The old link no longer works.");
    }

    @POST
    @Path("/{key}/members/{id}/approve")
    public Response approve(@RestPath String key, @RestPath long id) {
        memberships.approve(caller.actor(), pools.withKey(key).id(), id);
        return afterRuling(key, "They are now a member.");
    }

    @POST
    @Path("/{key}/members/{id}/remove")
    public Response remove(@RestPath String key, @RestPath long id) {
        memberships.remove(caller.actor(), pools.withKey(key).id(), id);
        return afterRuling(key, "They are out of the pool.");
    }

    /** Stays with the requests for as long as any wait. */
    private Response afterRuling(String key, String message) {
        boolean waiting = !memberships
                .members(pools.withKey(key).id(), Memberships.State.PENDING, "", Page.Request.first(1))
                .items()
                .isEmpty();
        return back(waiting ? key + "?state=PENDING" : key, message);
    }

    private static Response back(String key, String message) {
        return Pages.redirect("/operator/pools/" + key, message);
    }

    private static Form filled(Pool pool) {
        return Form.blank()
                .with("name", pool.name())
                .with("joining", pool.joining())
                .asStored();
    }
}
