package org.nstar.platform.web.api.money;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.nstar.engine.Words;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutFiles;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.security.Caller;

/** What is owed, payments that were made by hand, and the ledger. */
@Path("/api/v1/operator/payouts")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: money")
public class PayoutRoutes {
    private final Caller caller;
    private final PayoutBooks books;
    private final Payouts payouts;
    private final PayoutFiles files;

    PayoutRoutes(Caller caller, PayoutBooks books, Payouts payouts, PayoutFiles files) {
        this.caller = caller;
        this.books = books;
        this.payouts = payouts;
        this.files = files;
    }

    public record DebtJson(
            long person,
            String name,
            Amount amount,
            Instant since,

            @Schema(description = "How they have asked to be paid.")
            Optional<String> method,

            boolean suspended,
            boolean erased) {}

    public record ManualPayoutInput(List<ManualPaymentJson> people, Optional<String> note) {}

    public record ManualPaymentJson(
            long person,

            @Schema(description = "Exactly what they are owed now.")
            Amount amount) {}

    @GET
    @Path("owed/{currency}")
    @Operation(summary = "List what each person is owed in a currency")
    public Listing<DebtJson> listDebts(
            @RestPath String currency, @RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(
                books.owed(Money.currency("currency", currency), q, paging.request()),
                debt -> new DebtJson(
                        debt.accountId(),
                        debt.name(),
                        Amount.of(debt.amount()),
                        debt.since(),
                        debt.method().map(Words::label),
                        debt.suspended(),
                        debt.erased()));
    }

    @POST
    @Path("manual")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = PayoutRunJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Record that people were paid all they are owed, outside nstar")
    public PayoutRunJson markPaid(ManualPayoutInput input) {
        Map<Long, Money> amounts = new HashMap<>();
        for (int i = 0; i < input.people().size(); i++) {
            ManualPaymentJson payment = input.people().get(i);
            String field = "people[" + i + "]";
            if (amounts.put(payment.person(), payment.amount().toMoney(field + ".amount")) != null) {
                throw Refusal.invalid(field + ".person", "This person comes twice.");
            }
        }
        return PayoutRunJson.of(
                books.run(payouts.markPaid(caller.actor(), amounts, input.note().orElse(""))));
    }

    @POST
    @Path("owed/{currency}/{person}/write-off")
    @Idempotent
    @Operation(summary = "Write off what is owed to an erased account", description = "It goes back to its budgets.")
    public Amount writeOffDebt(@RestPath String currency, @RestPath long person) {
        return Amount.of(payouts.writeOff(caller.actor(), person, Money.currency("currency", currency)));
    }

    @POST
    @Path("owed/{currency}/{person}/write-off/undo")
    @Idempotent
    @Operation(summary = "Undo a write-off", description = "It is owed again, and counts as an overrun.")
    public Amount undoWriteOff(@RestPath String currency, @RestPath long person) {
        return Amount.of(payouts.undoWriteOff(caller.actor(), person, Money.currency("currency", currency)));
    }

    @GET
    @Path("ledger.csv")
    @Produces(Downloads.CSV)
    @Operation(summary = "Download the ledger", description = "`from` and `to` are days in UTC, both included.")
    public RestResponse<StreamingOutput> downloadLedger(
            @RestQuery @DefaultValue("1900-01-01") String from, @RestQuery @DefaultValue("9999-12-31") String to) {
        Instant start = startOf("from", from);
        Instant end = startOf("to", to).plus(Duration.ofDays(1));
        if (!start.isBefore(end)) {
            throw Refusal.invalid("to", "'to' is before 'from'.");
        }
        return Downloads.attachment("nstar-ledger.csv", out -> files.ledger(start, end, out));
    }

    private static Instant startOf(String field, String day) {
        try {
            // Without a sign, the year has four digits and so fits the database.
            return LocalDate.parse(day.replaceFirst("^[+-]", "?"))
                    .atStartOfDay(ZoneOffset.UTC)
                    .toInstant();
        } catch (DateTimeParseException e) {
            throw Refusal.invalid(field, "'" + field + "' must be a day such as 2026-03-31.");
        }
    }
}
