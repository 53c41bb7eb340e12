package org.nstar.platform.web.forecaster;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.forecasting.round.OwnResult;
import org.nstar.platform.forecasting.round.OwnResults;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** How the caller's answers have fared. */
@Path("/results")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class ResultPages {
    private static final int RESPONSES_A_PAGE = 15;

    private final Caller caller;
    private final OwnResults results;

    ResultPages(Caller caller, OwnResults results) {
        this.caller = caller;
        this.results = results;
    }

    @GET
    public TemplateInstance list(
            @RestQuery @DefaultValue("") String question,
            @RestQuery @DefaultValue("") String q,
            @RestQuery @Nullable String cursor) {
        long me = caller.person().id();
        return ForecasterTemplates.results(
                new Progress(results.record(me), question),
                results.search(me, q, Pages.request(cursor, RESPONSES_A_PAGE)),
                q);
    }

    @GET
    @Path("/{round}")
    public TemplateInstance show(@RestPath long round) {
        OwnResult result =
                results.inRound(caller.person().id(), round).orElseThrow(() -> Refusal.notFound("answer of yours"));
        return ForecasterTemplates.result(result, Comparison.of(result));
    }
}
