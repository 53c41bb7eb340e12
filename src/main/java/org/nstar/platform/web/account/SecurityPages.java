package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.nstar.format.Messages;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Addresses;
import org.nstar.platform.account.signin.PasswordChanges;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.Caller;

@Path("/account/security")
@Authenticated
@Produces(MediaType.TEXT_HTML)
public class SecurityPages {
    private static final String HERE = "/account/security";

    private final Caller caller;
    private final BrowserSession browser;
    private final Sessions sessions;
    private final PasswordChanges passwords;
    private final Addresses addresses;
    private final IdentityProvider provider;

    SecurityPages(
            Caller caller,
            BrowserSession browser,
            Sessions sessions,
            PasswordChanges passwords,
            Addresses addresses,
            IdentityProvider provider) {
        this.caller = caller;
        this.browser = browser;
        this.sessions = sessions;
        this.passwords = passwords;
        this.addresses = addresses;
        this.provider = provider;
    }

    @GET
    public TemplateInstance show() {
        return page(Form.blank(), Form.blank());
    }

    @POST
    @Path("/password")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response changePassword(Form form) {
        Person person = caller.person();
        return Forms.submitThrottled(
                form,
                () -> {
                    passwords.change(person, form.value("current"), form.value("password"), browser.client());
                    browser.start(person);
                    return Pages.redirect(HERE, Messages.say("passwordChanged"));
                },
                () -> page(form, Form.blank()));
    }

    @POST
    @Path("/address")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response changeAddress(Form form) {
        String email = form.required("email");
        return Forms.submitThrottled(
                form,
                () -> Pages.redirect(
                        HERE,
                        addresses.change(caller.person().id(), email, form.value("password"), browser.client())
                                ? Messages.say("addressChanged")
                                : Messages.say("addressAwaitsLink")),
                () -> page(Form.blank(), form));
    }

    @POST
    @Path("/end-other-sessions")
    public Response endOtherSessions() {
        browser.endOthers(caller.person());
        return Pages.redirect(HERE, Messages.say("otherBrowsersSignedOut"));
    }

    private TemplateInstance page(Form password, Form address) {
        Person person = caller.person();
        return AccountTemplates.security(
                password, address, person, !provider.isOn() && !person.isGuest(), sessions.count(person.id()) - 1);
    }
}
