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
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.FirstOperator;
import org.nstar.platform.account.signin.SignIns;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.web.security.SignInRedirects;

@Path("/")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class SignInPages {
    private final Caller caller;
    private final BrowserSession browser;
    private final SignIns signIns;
    private final IdentityProvider provider;
    private final FirstOperator firstOperator;

    SignInPages(
            Caller caller,
            BrowserSession browser,
            SignIns signIns,
            IdentityProvider provider,
            FirstOperator firstOperator) {
        this.caller = caller;
        this.browser = browser;
        this.signIns = signIns;
        this.provider = provider;
        this.firstOperator = firstOperator;
    }

    /** {@code error} is how an identity provider reports that it turned someone away. */
    @GET
    @Path("/sign-in")
    public Response form(
            @RestQuery @DefaultValue("") String next, @RestQuery boolean again, @RestQuery @Nullable String error) {
        if (caller.signedIn().isPresent() && !again) {
            return Pages.redirect(SignInRedirects.after(caller.person(), next));
        }
        if (provider.isOn()) {
            String address = "/sign-in/provider?next=" + Forms.encoded(next) + (again ? "&max_age=0" : "");
            return Pages.show(AccountTemplates.signInAtProvider(address, again, error != null));
        }
        return Pages.show(page(Form.blank()
                .with("next", next)
                .with("email", caller.signedIn().map(Person::email).orElse(""))));
    }

    @POST
    @Path("/sign-in")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response signIn(Form form) {
        provider.requireOff();
        String email = form.required("email");
        form.required("password");
        return Forms.submitThrottled(
                form,
                () -> {
                    Person person = signIns.withPassword(email, form.value("password"), browser.client());
                    browser.start(person);
                    return Pages.redirect(SignInRedirects.after(person, form.text("next")));
                },
                () -> page(form));
    }

    // The content security policy lets no form lead to another site, so a page passes the browser on to the provider.
    @POST
    @Path("/sign-out")
    public Response signOut() {
        return browser.end()
                .map(address -> Response.fromResponse(Pages.show(AccountTemplates.signingOut(address)))
                        .header("Refresh", "0; url=" + address)
                        .build())
                .orElseGet(() -> Pages.redirect("/sign-in", Messages.say("signedOut")));
    }

    private TemplateInstance page(Form form) {
        return AccountTemplates.signIn(form, caller.signedIn().isPresent(), firstOperator.isNeeded());
    }
}
