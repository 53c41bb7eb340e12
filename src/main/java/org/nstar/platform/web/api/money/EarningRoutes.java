package org.nstar.platform.web.api.money;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.engine.Words;
import org.nstar.platform.forecasting.round.OwnEarnings;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.payout.Statements;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;

/** What a forecaster has earned. */
@Path("/api/v1/earnings")
@RolesAllowed({"forecaster", "operator", "researcher"})
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Forecaster")
public class EarningRoutes {
    private final Caller caller;
    private final OwnEarnings earnings;
    private final Statements statements;

    EarningRoutes(Caller caller, OwnEarnings earnings, Statements statements) {
        this.caller = caller;
        this.earnings = earnings;
        this.statements = statements;
    }

    public record EarningJson(
            long id,
            long round,
            String title,
            @Schema(description = "fee or bonus.") String kind,
            Amount amount,
            @Schema(description = "owed, sending or paid.") String state,
            Instant earnedAt) {

        static EarningJson of(Earning earning, String title) {
            return new EarningJson(
                    earning.id(),
                    earning.roundId(),
                    title,
                    Words.label(earning.kind()),
                    Amount.of(earning.amount()),
                    Words.label(earning.state()),
                    earning.earnedAt());
        }
    }

    public record TotalsJson(Amount earned, Amount owed, Amount sending, Amount paid) {}

    @GET
    @Operation(summary = "List your fees and bonuses, newest first")
    public Listing<EarningJson> listEarnings(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(
                earnings.search(caller.person().id(), q, paging.request()),
                line -> EarningJson.of(line.earning(), line.title()));
    }

    @GET
    @Path("totals")
    @Operation(summary = "List your totals, one for each currency")
    public Listing<TotalsJson> listEarningTotals() {
        return Listing.whole(
                earnings.totals(caller.person().id()),
                totals -> new TotalsJson(
                        Amount.of(totals.earned()),
                        Amount.of(totals.owed()),
                        Amount.of(totals.sending()),
                        Amount.of(totals.paid())));
    }

    @GET
    @Path("payments")
    @Operation(summary = "List the payments made to you, newest first")
    public Listing<PaymentJson> listPayments(@BeanParam Paging paging) {
        return Listing.of(statements.payments(caller.person().id(), paging.request()), PaymentJson::of);
    }
}
