package org.nstar.platform.web.account;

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
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.web.security.SignInRedirects;

@Path("/consent")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class ConsentPages {
    private final Caller caller;
    private final Consents consents;

    ConsentPages(Caller caller, Consents consents) {
        this.caller = caller;
        this.consents = consents;
    }

    @GET
    public TemplateInstance terms(@RestQuery @DefaultValue("") String next) {
        return page(Forms.withSharing(Form.blank().with("next", next), caller.person()));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response agree(Form form) {
        Person person = caller.person();
        return form.submit(
                () -> {
                    consents.give(person.id(), Forms.consentVersion(form));
                    consents.share(person.id(), Forms.sharing(form));
                    return Pages.redirect(SignInRedirects.after(person, form.text("next")));
                },
                () -> page(form));
    }

    private TemplateInstance page(Form form) {
        long id = caller.person().id();
        return AccountTemplates.consent(form, consents.current(), consents.history(id), consents.isGiven(id));
    }
}
