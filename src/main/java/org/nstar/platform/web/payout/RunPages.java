package org.nstar.platform.web.payout;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.function.Consumer;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.BankFiles;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutRun;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.money.payout.Rulings;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** One payout run, from its approval until every payment is settled. */
@Path(PayoutPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class RunPages {
    private final Payouts payouts;
    private final Rulings rulings;
    private final PayoutBooks books;
    private final BankFiles files;
    private final Installation installation;
    private final Caller caller;

    RunPages(
            Payouts payouts,
            Rulings rulings,
            PayoutBooks books,
            BankFiles files,
            Installation installation,
            Caller caller) {
        this.payouts = payouts;
        this.rulings = rulings;
        this.books = books;
        this.files = files;
        this.installation = installation;
        this.caller = caller;
    }

    @GET
    @Path("{id}")
    public TemplateInstance show(long id) {
        RunView view = view(id);
        return page(view, Form.blank().with("fee", view.feeForEach()));
    }

    @GET
    @Path("{id}/transfers.csv")
    public Response worksheet(long id) {
        return Downloads.file("nstar-payout-" + id + ".csv", Downloads.CSV, files.worksheet(caller.actor(), id));
    }

    @GET
    @Path("{id}/transfers.xml")
    public Response paymentFile(long id) {
        return Downloads.file(
                "nstar-payout-" + id + ".xml", MediaType.APPLICATION_XML, files.paymentFile(caller.actor(), id));
    }

    @POST
    @Path("{id}/approve")
    public Response approve(long id) {
        caller.requireFreshLogin();
        return act(id, () -> payouts.approve(caller.actor(), id), "Run approved.");
    }

    @POST
    @Path("{id}/discard")
    public Response discard(long id) {
        payouts.discard(caller.actor(), id);
        return Pages.redirect(PayoutPages.PATH, "Run discarded. Nothing was paid.");
    }

    @POST
    @Path("{id}/cancel")
    public Response cancel(long id) {
        return act(id, () -> rulings.cancel(caller.actor(), id), "Cancelled. The money is owed again.");
    }

    @POST
    @Path("{id}/look-up")
    public Response lookUp(long id) {
        return act(id, () -> rulings.askProvider(id), "nstar is asking the provider. Reload this page in a moment.");
    }

    @POST
    @Path("{id}/confirm")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response confirm(long id, Form form) {
        return withFee(id, form, fee -> rulings.confirm(caller.actor(), id, fee), "Confirmed as paid.");
    }

    @POST
    @Path("{id}/fee")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response correctFee(long id, Form form) {
        return withFee(id, form, fee -> rulings.correctFee(caller.actor(), id, fee), "The fee is corrected.");
    }

    @POST
    @Path("{id}/identify")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response identify(long id, Form form) {
        String batchId = form.required("batchId");
        return act(id, form, () -> rulings.identify(caller.actor(), id, batchId), "nstar will look that batch up.");
    }

    @POST
    @Path("{id}/payments/{payment}/paid")
    public Response paid(long id, long payment) {
        return act(id, () -> rulings.paid(caller.actor(), id, payment), "Marked as paid.");
    }

    @POST
    @Path("{id}/payments/{payment}/unpaid")
    public Response unpaid(long id, long payment) {
        return act(id, () -> rulings.unpaid(caller.actor(), id, payment), "That money is owed again.");
    }

    @POST
    @Path("{id}/payments/{payment}/retract")
    public Response retract(long id, long payment) {
        return act(id, () -> rulings.retract(caller.actor(), id, payment), "That payment is unknown again.");
    }

    @POST
    @Path("{id}/payments/{payment}/recall")
    public Response recall(long id, long payment) {
        return act(
                id,
                () -> rulings.recall(caller.actor(), id, payment),
                "nstar is asking for it back. Reload this page in a moment.");
    }

    private Response act(long id, Runnable action, String done) {
        action.run();
        return Pages.redirect(PayoutPages.PATH + "/" + id, done);
    }

    private Response act(long id, Form form, Runnable action, String done) {
        return form.submit(() -> act(id, action, done), () -> page(view(id), form));
    }

    /** A high fee is asked about first. */
    private Response withFee(long id, Form form, Consumer<Money> action, String done) {
        PayoutRun run = books.run(id);
        Money fee = form.money("fee", run.total().currency());
        run.doubtAbout(fee).ifPresent(doubt -> form.question("fee", doubt));
        return act(id, form, () -> action.accept(fee), done);
    }

    private RunView view(long id) {
        return new RunView(books.run(id), books.lines(id), files.knowsPayer());
    }

    private TemplateInstance page(RunView view, Form form) {
        return PayoutTemplates.run(view.run(), view, installation.isPaused(), form);
    }
}
