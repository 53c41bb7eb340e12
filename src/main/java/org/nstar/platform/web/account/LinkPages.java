package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Addresses;
import org.nstar.platform.account.signin.FirstOperator;
import org.nstar.platform.account.signin.PasswordChanges;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.SignInRedirects;

/** Where one-time links lead. Opening one changes nothing; its form does. */
@Path("/")
@PermitAll
@Produces(MediaType.TEXT_HTML)
@Consumes(MediaType.APPLICATION_FORM_URLENCODED)
public class LinkPages {
    private final BrowserSession browser;
    private final Addresses addresses;
    private final PasswordChanges passwords;
    private final FirstOperator firstOperator;

    LinkPages(BrowserSession browser, Addresses addresses, PasswordChanges passwords, FirstOperator firstOperator) {
        this.browser = browser;
        this.addresses = addresses;
        this.passwords = passwords;
        this.firstOperator = firstOperator;
    }

    @GET
    @Path("/verify")
    public TemplateInstance verifyForm(@RestQuery @DefaultValue("") String code) {
        return AccountTemplates.verify(Form.blank().with("code", code), addresses.toBeConfirmed(code));
    }

    @POST
    @Path("/verify")
    public Response verify(Form form) {
        String code = form.text("code");
        return Forms.submitThrottled(
                form,
                () -> enter(
                        addresses.confirm(code, form.value("password"), browser.client()),
                        Messages.say("addressConfirmed")),
                () -> AccountTemplates.verify(form, addresses.toBeConfirmed(code)));
    }

    @GET
    @Path("/choose-password")
    public TemplateInstance passwordForm(@RestQuery @DefaultValue("") String code) {
        return AccountTemplates.choosePassword(Form.blank().with("code", code), passwords.owner(code));
    }

    @POST
    @Path("/choose-password")
    public Response choosePassword(Form form) {
        String code = form.text("code");
        return form.submit(
                () -> enter(
                        passwords.choose(code, form.value("password"), browser.client()), Messages.say("passwordSet")),
                () -> AccountTemplates.choosePassword(form, passwords.owner(code)));
    }

    @GET
    @Path("/setup")
    public TemplateInstance setupForm(@RestQuery @DefaultValue("") String code) {
        firstOperator.check(code);
        return AccountTemplates.setup(Form.blank().with("code", code));
    }

    @POST
    @Path("/setup")
    public Response setUp(Form form) {
        String name = form.required("name");
        String email = form.required("email");
        return form.submit(
                () -> enter(
                        firstOperator.create(form.text("code"), name, email, form.value("password")),
                        Messages.say("firstOperatorMade")),
                () -> AccountTemplates.setup(form));
    }

    private Response enter(Person person, String message) {
        browser.start(person);
        return Pages.redirect(SignInRedirects.home(person), message);
    }
}
