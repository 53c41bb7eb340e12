package org.nstar.platform.web.operator;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.check.ServiceChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Tries the outside services, as {@code nstar check} does. */
@Path("/operator/services")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class ServicePages {
    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance services(List<CheckResult> results, boolean isDemo, boolean canMail);
    }

    private final ServiceChecks checks;
    private final Notices notices;
    private final Installation installation;
    private final Caller caller;

    ServicePages(ServiceChecks checks, Notices notices, Installation installation, Caller caller) {
        this.checks = checks;
        this.notices = notices;
        this.installation = installation;
        this.caller = caller;
    }

    @GET
    public TemplateInstance show() {
        return page(List.of());
    }

    /** A post, since some services allow few requests a day. Sending it again does no other harm. */
    @POST
    public TemplateInstance check() {
        return page(installation.isDemo() ? List.of() : checks.run());
    }

    @POST
    @Path("mail")
    public Response mail() {
        if (!notices.canMail()) {
            throw Refusal.conflict("This installation sends no mail.");
        }
        notices.send(
                caller.person().id(),
                new Notice("A test from nstar", "Mail from nstar reaches you.", "/operator/services", true));
        return Pages.redirect(
                "/operator/services", "A test mail to you is queued. If it does not come, look among your spam.");
    }

    private TemplateInstance page(List<CheckResult> results) {
        return Templates.services(results, installation.isDemo(), notices.canMail());
    }
}
