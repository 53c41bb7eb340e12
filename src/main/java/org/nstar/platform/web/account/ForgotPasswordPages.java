package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.nstar.format.Messages;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.signin.PasswordChanges;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;

@Path("/forgot-password")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class ForgotPasswordPages {
    private final BrowserSession browser;
    private final PasswordChanges passwords;
    private final Notices notices;
    private final IdentityProvider provider;

    ForgotPasswordPages(BrowserSession browser, PasswordChanges passwords, Notices notices, IdentityProvider provider) {
        this.browser = browser;
        this.passwords = passwords;
        this.notices = notices;
        this.provider = provider;
    }

    @GET
    public TemplateInstance form() {
        provider.requireOff();
        return notices.canMail()
                ? AccountTemplates.forgotPassword(Form.blank())
                : AccountTemplates.message(Messages.say("askOperatorForLink"), Messages.say("askOperatorForLinkHint"));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response send(Form form) {
        String email = form.required("email");
        return Forms.submitThrottled(
                form,
                () -> {
                    passwords.mailResetLink(email, browser.client());
                    return Pages.redirect("/sign-in", Messages.say("linkOnItsWay"));
                },
                () -> AccountTemplates.forgotPassword(form));
    }
}
