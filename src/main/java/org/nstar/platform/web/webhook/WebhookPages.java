package org.nstar.platform.web.webhook;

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
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.outbox.RoundEvent;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.Stash;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.webhook.Webhook;
import org.nstar.platform.webhook.Webhooks;

/** Lets an operator add, test and remove webhooks. */
@Path(WebhookPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class WebhookPages {
    static final String PATH = "/operator/webhooks";
    private static final List<RoundEvent.Type> EVENTS = List.of(RoundEvent.Type.values());

    @CheckedTemplate(basePath = "webhooks")
    static class Templates {
        static native TemplateInstance list(List<Webhook> webhooks, List<RoundEvent.Type> events, Form form);

        static native TemplateInstance secret(String secret, boolean rotated);
    }

    private final Webhooks webhooks;
    private final Caller caller;
    private final Stash stash;

    WebhookPages(Webhooks webhooks, Caller caller, Stash stash) {
        this.webhooks = webhooks;
        this.caller = caller;
        this.stash = stash;
    }

    @GET
    public TemplateInstance list() {
        return Templates.list(webhooks.all(), EVENTS, Form.blank().with("events", EVENTS));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response add(Form form) {
        String name = form.required("name");
        String address = form.required("address");
        Set<RoundEvent.Type> events =
                EVENTS.stream().filter(event -> form.holds("events", event)).collect(Collectors.toSet());
        return form.submit(
                () -> showOnce(webhooks.add(caller.actor(), name, address, events), false),
                () -> Templates.list(webhooks.all(), EVENTS, form));
    }

    @GET
    @Path("secret")
    public Response secret(@RestQuery @DefaultValue("") String code) {
        return stash.find(caller.person().id(), NewSecret.class, code)
                .map(made -> Pages.show(Templates.secret(made.secret(), made.rotated())))
                .orElseGet(() -> Pages.redirect(
                        PATH, "A secret is shown for an hour. If you have not copied it, press New secret."));
    }

    @POST
    @Path("{id}/rotate")
    public Response rotate(long id) {
        return showOnce(webhooks.rotateSecret(caller.actor(), id), true);
    }

    @POST
    @Path("{id}/test")
    public Response test(long id) {
        webhooks.sendTest(id);
        return Pages.redirect(PATH, "A test message is on its way. Reload this page in a minute to see how it went.");
    }

    @POST
    @Path("{id}/disable")
    public Response disable(long id) {
        webhooks.disable(caller.actor(), id, "An operator disabled it.");
        return Pages.redirect(PATH, "Webhook disabled.");
    }

    @POST
    @Path("{id}/enable")
    public Response enable(long id) {
        webhooks.enable(caller.actor(), id);
        return Pages.redirect(PATH, "Webhook enabled.");
    }

    @POST
    @Path("{id}/remove")
    public Response remove(long id) {
        webhooks.remove(caller.actor(), id);
        return Pages.redirect(PATH, "Webhook removed.");
    }

    /** On a page of its own, so that reloading makes no second secret. */
    private Response showOnce(Webhooks.Issued issued, boolean rotated) {
        return Pages.redirect(
                PATH + "/secret?code=" + stash.put(caller.person().id(), new NewSecret(issued.secret(), rotated)));
    }

    record NewSecret(String secret, boolean rotated) {}
}
