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
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.Administration;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.account.lifecycle.Privacy;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.db.Page;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Whatever hands out power or a way into an account needs a fresh sign-in. */
@Path("/operator/people")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PeoplePages {
    private static final String HERE = "/operator/people";

    private final Caller caller;
    private final Accounts accounts;
    private final Administration administration;
    private final Invitations invitations;
    private final Memberships memberships;
    private final Consents consents;
    private final Privacy privacy;
    private final Notices notices;
    private final IdentityProvider provider;
    private final HandOverPages handOver;

    PeoplePages(
            Caller caller,
            Accounts accounts,
            Administration administration,
            Invitations invitations,
            Memberships memberships,
            Consents consents,
            Privacy privacy,
            Notices notices,
            IdentityProvider provider,
            HandOverPages handOver) {
        this.caller = caller;
        this.accounts = accounts;
        this.administration = administration;
        this.invitations = invitations;
        this.memberships = memberships;
        this.consents = consents;
        this.privacy = privacy;
        this.notices = notices;
        this.provider = provider;
        this.handOver = handOver;
    }

    public record Details(Person person, List<Memberships.Membership> memberships, List<Consents.Given> consents) {}

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return PeopleTemplates.people(
                accounts.search(q, Page.Request.after(cursor)), notices.canMail(), !provider.isOn());
    }

    @GET
    @Path("/new")
    public TemplateInstance inviteForm() {
        provider.requireOff();
        caller.requireFreshLogin();
        return PeopleTemplates.invite(Form.blank());
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response invite(Form form) {
        caller.requireFreshLogin();
        Invitations.Invitee invitee = new Invitations.Invitee(form.required("email"), form.required("name"));
        return form.submit(
                () -> deliver(invitations.withRoles(caller.actor(), invitee, roles(form))),
                () -> PeopleTemplates.invite(form));
    }

    @GET
    @Path("/{id}")
    public TemplateInstance show(@RestPath long id) {
        return page(filled(accounts.get(id)), id);
    }

    @POST
    @Path("/{id}/roles")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response setRoles(@RestPath long id, Form form) {
        caller.requireFreshLogin();
        return form.save(
                () -> filled(accounts.watch(id)),
                () -> {
                    administration.setRoles(caller.actor(), id, roles(form));
                    return back(id, "The roles are saved.");
                },
                () -> page(form, id));
    }

    @POST
    @Path("/{id}/suspend")
    public Response suspend(@RestPath long id) {
        administration.suspend(caller.actor(), id);
        return back(id, "The account is suspended.");
    }

    @POST
    @Path("/{id}/reinstate")
    public Response reinstate(@RestPath long id) {
        administration.reinstate(caller.actor(), id);
        return back(id, "The account is open again.");
    }

    @POST
    @Path("/{id}/password-link")
    public Response passwordLink(@RestPath long id) {
        caller.requireFreshLogin();
        return deliver(invitations.newPasswordLink(caller.actor(), id));
    }

    @GET
    @Path("/{id}/erase")
    public TemplateInstance eraseForm(@RestPath long id) {
        caller.requireFreshLogin();
        return PeopleTemplates.erase(Form.blank(), accounts.get(id), privacy.erasureWarnings(id));
    }

    /** For someone who asks for it and cannot sign in, such as a suspended person. */
    @POST
    @Path("/{id}/erase")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response erase(@RestPath long id, Form form) {
        caller.requireFreshLogin();
        return form.submit(
                () -> {
                    privacy.erase(caller.actor(), id);
                    return Pages.redirect(HERE, "The account is erased.");
                },
                () -> PeopleTemplates.erase(form, accounts.get(id), privacy.erasureWarnings(id)));
    }

    private TemplateInstance page(Form form, long id) {
        Details details = new Details(accounts.get(id), memberships.of(id), consents.history(id));
        return PeopleTemplates.person(
                form, details, !provider.isOn() && !details.person().isGuest());
    }

    private Response deliver(Invitations.Invited invited) {
        long id = invited.person().id();
        return invited.link().isPresent()
                ? handOver.redirectTo(List.of(invited), HERE + "/" + id)
                : back(id, "A link to choose a password is on its way to them.");
    }

    private static Response back(long id, String message) {
        return Pages.redirect(HERE + "/" + id, message);
    }

    private static Set<Role> roles(Form form) {
        return Arrays.stream(Role.values())
                .filter(role -> form.holds("roles", role))
                .collect(Collectors.toSet());
    }

    private static Form filled(Person person) {
        return Form.blank().with("roles", person.roles()).asStored();
    }
}
