package org.nstar.platform.web.prolific;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.marketplace.Bonuses;
import org.nstar.platform.fieldwork.marketplace.Marketplace;
import org.nstar.platform.fieldwork.marketplace.Studies;
import org.nstar.platform.fieldwork.marketplace.Submissions;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Shows an operator the studies at Prolific, and takes their word where Prolific cannot give its own. */
@Path(StudyPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class StudyPages {
    static final String PATH = "/operator/prolific";

    private final Studies studies;
    private final Submissions submissions;
    private final Bonuses bonuses;
    private final Marketplace marketplace;
    private final Caller caller;

    StudyPages(Studies studies, Submissions submissions, Bonuses bonuses, Marketplace marketplace, Caller caller) {
        this.studies = studies;
        this.submissions = submissions;
        this.bonuses = bonuses;
        this.marketplace = marketplace;
        this.caller = caller;
    }

    @GET
    public TemplateInstance list(@RestQuery @Nullable String cursor) {
        return ProlificTemplates.studies(
                marketplace.isSetUp(),
                studies.all(Page.Request.after(cursor)),
                bonuses.unsettled(),
                submissions.unanswered());
    }

    @POST
    @Path("earnings/{id}/paid")
    public Response paid(@RestPath long id) {
        bonuses.rule(caller.actor(), id, true);
        return Pages.redirect(PATH, "Recorded as paid.");
    }

    @POST
    @Path("earnings/{id}/not-paid")
    public Response notPaid(@RestPath long id) {
        caller.requireFreshLogin();
        bonuses.rule(caller.actor(), id, false);
        return approve(id);
    }

    @POST
    @Path("earnings/{id}/approve")
    public Response approve(@RestPath long id) {
        caller.requireFreshLogin();
        bonuses.approve(caller.actor(), id);
        return Pages.redirect(PATH, "nstar will ask Prolific to pay it, unless Prolific lists it by then.");
    }
}
