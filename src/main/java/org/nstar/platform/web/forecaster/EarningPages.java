package org.nstar.platform.web.forecaster;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Role;
import org.nstar.platform.forecasting.round.OwnEarnings;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** What the caller has earned. */
@Path("/earnings")
@RolesAllowed({"forecaster", "operator", "researcher"})
@Produces(MediaType.TEXT_HTML)
public class EarningPages {
    private static final int LINES_A_PAGE = 20;

    private final Caller caller;
    private final OwnEarnings earnings;
    private final Destinations destinations;

    EarningPages(Caller caller, OwnEarnings earnings, Destinations destinations) {
        this.caller = caller;
        this.earnings = earnings;
        this.destinations = destinations;
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        long me = caller.person().id();
        List<OwnEarnings.Totals> totals = earnings.totals(me);
        // Someone without an address came through a recruiting service, which pays them itself.
        boolean needsDetails = caller.person().email() != null
                && totals.stream().anyMatch(total -> total.owed().isPositive())
                && destinations.of(me).isEmpty();
        return ForecasterTemplates.earnings(
                totals,
                earnings.search(me, q, Pages.request(cursor, LINES_A_PAGE)),
                q,
                needsDetails,
                caller.has(Role.FORECASTER));
    }
}
