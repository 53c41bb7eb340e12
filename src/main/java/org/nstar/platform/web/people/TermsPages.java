package org.nstar.platform.web.people;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.nstar.platform.account.Consents;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

@Path("/operator/people/terms")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class TermsPages {
    private final Caller caller;
    private final Consents consents;
    private final Funds funds;

    TermsPages(Caller caller, Consents consents, Funds funds) {
        this.caller = caller;
        this.consents = consents;
        this.funds = funds;
    }

    @GET
    public TemplateInstance show() {
        Consents.Terms terms = consents.current();
        return PeopleTemplates.terms(filled(terms), terms);
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response publish(Form form) {
        return form.save(
                () -> filled(consents.current()),
                () -> {
                    int version =
                            consents.publish(caller.actor(), form.text("text")).version();
                    return Pages.redirect("/operator/people/terms", "Version " + version + " is published.");
                },
                () -> PeopleTemplates.terms(form, consents.current()));
    }

    private Form filled(Consents.Terms terms) {
        return Form.blank()
                .with("text", terms.textWhere(funds.mayInvolveMoney()))
                .asStored();
    }
}
