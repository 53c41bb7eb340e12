package org.nstar.platform.web.prolific;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.platform.account.Consents;
import org.nstar.platform.fieldwork.marketplace.Participants;
import org.nstar.platform.web.account.Forms;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.Caller;

/** A Prolific participant's way in and out. Between the two they use the same task page as everyone. */
@Path("/prolific")
@Produces(MediaType.TEXT_HTML)
public class ParticipantPages {
    private final Participants participants;
    private final Consents consents;
    private final BrowserSession session;
    private final Caller caller;

    ParticipantPages(Participants participants, Consents consents, BrowserSession session, Caller caller) {
        this.participants = participants;
        this.consents = consents;
        this.session = session;
        this.caller = caller;
    }

    @GET
    @PermitAll
    public TemplateInstance welcome(@Context UriInfo address) {
        return ProlificTemplates.welcome(Form.of(address.getQueryParameters()), consents.current());
    }

    @POST
    @PermitAll
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response enter(Form form) {
        Participants.Arrival arrival =
                new Participants.Arrival(form.text("participant"), form.text("study"), form.text("submission"));
        return form.submit(
                () -> {
                    Participants.Admitted admitted =
                            participants.admit(arrival, Forms.consentVersion(form), Forms.sharing(form));
                    session.start(admitted.person());
                    return Pages.redirect("/tasks/" + admitted.waveId());
                },
                () -> ProlificTemplates.welcome(form, consents.current()));
    }

    @GET
    @Path("done/{round}")
    @RolesAllowed("forecaster")
    public TemplateInstance done(@RestPath long round) {
        return ProlificTemplates.done(
                participants.completion(round, caller.person().id()));
    }
}
