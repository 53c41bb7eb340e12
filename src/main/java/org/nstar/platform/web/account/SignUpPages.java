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
import java.util.List;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.format.Messages;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.SignUps;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.web.security.SignInRedirects;

@Path("/")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class SignUpPages {
    private final Caller caller;
    private final BrowserSession browser;
    private final SignUps signUps;
    private final Pools pools;
    private final Consents consents;
    private final IdentityProvider provider;

    SignUpPages(
            Caller caller,
            BrowserSession browser,
            SignUps signUps,
            Pools pools,
            Consents consents,
            IdentityProvider provider) {
        this.caller = caller;
        this.browser = browser;
        this.signUps = signUps;
        this.pools = pools;
        this.consents = consents;
        this.provider = provider;
    }

    @GET
    @Path("/sign-up")
    public Response form() {
        if (caller.signedIn().isPresent() || provider.isOn()) {
            return Pages.redirect("/sign-in");
        }
        List<Pool> open = pools.open();
        if (open.isEmpty()) {
            return Pages.show(AccountTemplates.message(
                    Messages.say("signUpByInvitation"), Messages.say("signUpByInvitationHint")));
        }
        return Pages.show(page(Form.blank().with("pools", open.get(0).id())));
    }

    /** A pool's invitation link. */
    @GET
    @Path("/join")
    public Response invitation(@RestQuery @DefaultValue("") String code) {
        Pool pool = pools.invitedTo(code);
        Form form = Form.blank().with("invitation", code);
        if (caller.signedIn().isPresent()) {
            return Pages.show(AccountTemplates.join(form, pool));
        }
        return provider.isOn() ? Pages.redirect(signInPath(form)) : Pages.show(page(form));
    }

    @POST
    @Path("/sign-up")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response signUp(Form form) {
        provider.requireOff();
        form.required("password");
        SignUps.Application application = new SignUps.Application(
                form.required("name"),
                form.required("email"),
                form.value("password"),
                form.text("invitation"),
                pools.open().stream()
                        .map(Pool::id)
                        .filter(id -> form.holds("pools", id))
                        .collect(Collectors.toSet()),
                Forms.consentVersion(form),
                Forms.sharing(form));
        return Forms.submitThrottled(
                form,
                () -> signUps.signUp(application, browser.client())
                        .map(this::welcome)
                        .orElseGet(() -> Pages.redirect("/sign-up/sent")),
                () -> page(form));
    }

    @GET
    @Path("/sign-up/sent")
    public TemplateInstance sent() {
        return AccountTemplates.message(Messages.say("checkYourMail"), Messages.say("checkYourMailHint"));
    }

    private Response welcome(Person person) {
        browser.start(person);
        return Pages.redirect(SignInRedirects.home(person), Messages.say("accountReady"));
    }

    private TemplateInstance page(Form form) {
        String code = form.text("invitation");
        return code.isEmpty()
                ? AccountTemplates.signUp(form, null, pools.open(), consents.current(), "/sign-in")
                : AccountTemplates.signUp(form, pools.invitedTo(code), List.of(), consents.current(), signInPath(form));
    }

    private static String signInPath(Form form) {
        return "/sign-in?next=" + Forms.encoded("/join?code=" + form.text("invitation"));
    }
}
