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
import org.jspecify.annotations.Nullable;
import org.nstar.platform.forecasting.round.Alerts;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.outbox.Outbox;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** The operator's home: the next step of setting up, what needs attention, and the rounds under way. */
@Path(OverviewPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class OverviewPages {
    static final String PATH = "/operator";

    private static final int ROUNDS_SHOWN = 20;

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance overview(Overview view);
    }

    /** Where {@code moreConcerns} or {@code moreRounds} is set, a list was cut short. */
    public record Overview(
            Guide.@Nullable Step step,
            boolean paused,
            List<Concern> concerns,
            boolean moreConcerns,
            List<Outbox.Undelivered> undelivered,
            List<Alerts.Brief> rounds,
            boolean moreRounds) {
        public boolean isCalm() {
            return step == null && !paused && concerns.isEmpty() && undelivered.isEmpty();
        }
    }

    private final Guide guide;
    private final Concerns concerns;
    private final Alerts alerts;
    private final Outbox outbox;
    private final Installation installation;
    private final Caller caller;

    OverviewPages(
            Guide guide, Concerns concerns, Alerts alerts, Outbox outbox, Installation installation, Caller caller) {
        this.guide = guide;
        this.concerns = concerns;
        this.alerts = alerts;
        this.outbox = outbox;
        this.installation = installation;
        this.caller = caller;
    }

    @GET
    public TemplateInstance show() {
        List<List<Concern>> kinds = concerns.byKind();
        List<Alerts.Brief> rounds = alerts.underWay(ROUNDS_SHOWN + 1);
        return Templates.overview(new Overview(
                guide.next().orElse(null),
                installation.isPaused(),
                kinds.stream()
                        .flatMap(kind -> kind.stream().limit(Concerns.MOST))
                        .toList(),
                kinds.stream().anyMatch(kind -> kind.size() > Concerns.MOST),
                outbox.undelivered(),
                rounds.stream().limit(ROUNDS_SHOWN).toList(),
                rounds.size() > ROUNDS_SHOWN));
    }

    @POST
    @Path("resume")
    public Response resume() {
        installation.resume(caller.actor());
        return Pages.redirect(PATH, "Recruiting, payouts and messages go on.");
    }

    @POST
    @Path("outbox/retry")
    public Response retry() {
        outbox.retryUndelivered();
        return Pages.redirect(PATH, "The messages will be tried again.");
    }
}
