package org.nstar.platform.web.api.money;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.BankFiles;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutRun;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.money.payout.Rulings;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.CertaintyInput;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.security.Caller;

/** Payout runs. Approval needs a fresh sign-in, so no token can make a run pay. */
@Path("/api/v1/operator/payouts/runs")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: money")
public class PayoutRunRoutes {
    private final Caller caller;
    private final PayoutBooks books;
    private final Payouts payouts;
    private final Rulings rulings;
    private final BankFiles files;

    PayoutRunRoutes(Caller caller, PayoutBooks books, Payouts payouts, Rulings rulings, BankFiles files) {
        this.caller = caller;
        this.books = books;
        this.payouts = payouts;
        this.rulings = rulings;
        this.files = files;
    }

    public record PayoutRunInput(
            @Schema(description = "paypal or bank.") String method,

            @Schema(description = "Those owed less wait for a later run. Its currency is the run's.")
            Amount minimum) {}

    public record PayoutLineJson(
            long person,
            String name,

            @Schema(description = "Part of the address or the account number.")
            Optional<String> destination,

            @Schema(description = "Whether no earlier payment has reached these details.")
            boolean newDestination,

            @Schema(description = "Whether someone else is paid to the same account.")
            boolean sharedDestination,

            boolean suspended,
            PaymentJson payment) {}

    public record ConfirmationInput(
            @Schema(description = "What the bank charged for each payment.")
            Optional<Amount> fee) {}

    public record FeeInput(Amount fee) {}

    public record BatchInput(String batchId) {}

    @GET
    @Operation(summary = "List the payout runs, newest first")
    public Listing<PayoutRunJson> listPayoutRuns(@BeanParam Paging paging) {
        return Listing.of(books.runs(paging.request()), PayoutRunJson::of);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = PayoutRunJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Prepare a run", description = "Nothing moves until an operator approves it in the browser.")
    public PayoutRunJson preparePayoutRun(PayoutRunInput input) {
        Method method = Fields.choice("method", input.method(), Method.class);
        return getPayoutRun(
                payouts.prepare(caller.actor(), method, input.minimum().toMoney("minimum")));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Read a payout run")
    public PayoutRunJson getPayoutRun(@RestPath long id) {
        return PayoutRunJson.of(books.run(id));
    }

    @DELETE
    @Path("{id}")
    @Idempotent
    @Operation(summary = "Discard a run that has not been approved")
    public void discardPayoutRun(@RestPath long id) {
        payouts.discard(caller.actor(), id);
    }

    @GET
    @Path("{id}/payments")
    @Operation(summary = "List a run's payments")
    public Listing<PayoutLineJson> listRunPayments(@RestPath long id, @BeanParam Paging paging) {
        return paging.slice(
                books.lines(books.run(id).id()),
                line -> new PayoutLineJson(
                        line.payment().accountId(),
                        line.name(),
                        line.destination().map(Destination::hint),
                        line.newDestination(),
                        line.sharedDestination(),
                        line.suspended(),
                        PaymentJson.of(line.payment())));
    }

    @GET
    @Path("{id}/bank.csv")
    @Produces(Downloads.CSV)
    @Operation(summary = "Download the transfers of an approved bank run, as a worksheet")
    public RestResponse<byte[]> downloadBankFile(@RestPath long id) {
        return Downloads.attachment("nstar-payout-run-" + id + ".csv", files.worksheet(caller.actor(), id));
    }

    @GET
    @Path("{id}/bank.xml")
    @Produces(MediaType.APPLICATION_XML)
    @Operation(summary = "Download an approved bank run's transfers to IBANs, as ISO 20022 pain.001.001.09")
    public RestResponse<byte[]> downloadPaymentFile(@RestPath long id) {
        return Downloads.attachment("nstar-payout-run-" + id + ".xml", files.paymentFile(caller.actor(), id));
    }

    @POST
    @Path("{id}/confirm")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Record that the bank has made a run's payments")
    public PayoutRunJson confirmPayoutRun(@RestPath long id, ConfirmationInput input) {
        Money none = Money.zero(books.run(id).total().currency());
        Money fee = input.fee().map(given -> given.toMoney("fee")).orElse(none);
        rulings.confirm(caller.actor(), id, fee);
        return charged(id, fee);
    }

    @POST
    @Path("{id}/fee")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Correct the fee for each payment, where no provider has told it")
    public PayoutRunJson correctPayoutFee(@RestPath long id, FeeInput input) {
        Money fee = input.fee().toMoney("fee");
        rulings.correctFee(caller.actor(), id, fee);
        return charged(id, fee);
    }

    @POST
    @Path("{id}/payments/{payment}/unpaid")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Record that a payment never arrived or came back",
            description = "Its earnings are owed again.")
    public PayoutRunJson markUnpaid(@RestPath long id, @RestPath long payment, CertaintyInput input) {
        input.require();
        rulings.unpaid(caller.actor(), id, payment);
        return getPayoutRun(id);
    }

    @POST
    @Path("{id}/payments/{payment}/paid")
    @Idempotent
    @Operation(summary = "Record that a payment whose fate was unknown has arrived")
    public PayoutRunJson markArrived(@RestPath long id, @RestPath long payment) {
        rulings.paid(caller.actor(), id, payment);
        return getPayoutRun(id);
    }

    @POST
    @Path("{id}/payments/{payment}/retract")
    @Idempotent
    @Operation(summary = "Take back the word that a payment arrived", description = "Its fate is unknown again.")
    public PayoutRunJson retractArrival(@RestPath long id, @RestPath long payment) {
        rulings.retract(caller.actor(), id, payment);
        return getPayoutRun(id);
    }

    @POST
    @Path("{id}/payments/{payment}/recall")
    @Idempotent
    @Operation(summary = "Have the provider give an unclaimed payment back")
    public PayoutRunJson recallPayment(@RestPath long id, @RestPath long payment) {
        rulings.recall(caller.actor(), id, payment);
        return getPayoutRun(id);
    }

    @POST
    @Path("{id}/cancel")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Record that none of a run's queued, unknown or unconfirmed payments was made",
            description = "Their earnings are owed again.")
    public PayoutRunJson cancelPayoutRun(@RestPath long id, CertaintyInput input) {
        input.require();
        rulings.cancel(caller.actor(), id);
        return getPayoutRun(id);
    }

    @POST
    @Path("{id}/identify")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Give the provider's batch id of a run whose fate is unknown",
            description = "It is dropped unless the provider bears it out.")
    public PayoutRunJson identifyPayoutRun(@RestPath long id, BatchInput input) {
        rulings.identify(caller.actor(), id, input.batchId());
        return getPayoutRun(id);
    }

    @POST
    @Path("{id}/look-up")
    @Idempotent
    @Operation(
            summary = "Have nstar ask the provider about an approved run now",
            description =
                    "The answer shows in the run a moment later. Only the provider can settle an unclaimed payment.")
    public PayoutRunJson lookUpPayoutRun(@RestPath long id) {
        rulings.askProvider(id);
        return getPayoutRun(id);
    }

    private PayoutRunJson charged(long id, Money feeForEach) {
        PayoutRun run = books.run(id);
        return PayoutRunJson.of(run, run.doubtAbout(feeForEach).stream().toList());
    }
}
