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
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.money.ledger.Debts;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutFiles;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.money.payout.Providers;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** What an operator owes, the ways to start paying it, and the ledger. */
@Path(PayoutPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PayoutPages {
    static final String PATH = "/operator/payouts";

    private static final LocalDate FIRST_DAY = LocalDate.of(1, 1, 1);
    private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);

    private final Payouts payouts;
    private final Debts debts;
    private final PayoutBooks books;
    private final PayoutFiles files;
    private final Providers providers;
    private final Installation installation;
    private final Caller caller;
    private final Balances balances;

    PayoutPages(
            Payouts payouts,
            Debts debts,
            PayoutBooks books,
            PayoutFiles files,
            Providers providers,
            Installation installation,
            Caller caller,
            Balances balances) {
        this.payouts = payouts;
        this.debts = debts;
        this.books = books;
        this.files = files;
        this.providers = providers;
        this.installation = installation;
        this.caller = caller;
        this.balances = balances;
    }

    @GET
    public TemplateInstance overview(@RestQuery @Nullable String cursor) {
        return overview(cursor, Form.blank().with("minimum", "1"));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response prepare(Form form) {
        Method method = form.choice("method", Method.class);
        Money minimum = form.money("minimum", Money.currency("currency", form.text("currency")));
        return form.submit(
                () -> Pages.redirect(PATH + "/" + payouts.prepare(caller.actor(), method, minimum)),
                () -> overview(null, form));
    }

    @GET
    @Path("owed/{currency}")
    public TemplateInstance owed(String currency, @RestQuery @Nullable String q, @RestQuery @Nullable String cursor) {
        Currency known = Money.currency("currency", currency);
        return PayoutTemplates.owed(
                known, books.owed(known, q == null ? "" : q, Page.Request.after(cursor)), Form.blank());
    }

    /** Each person comes as {@code account:amount}, so that only what the operator saw is marked. */
    @POST
    @Path("owed/{currency}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response markPaid(String currency, Form form) {
        Currency known = Money.currency("currency", currency);
        Map<Long, Money> amounts = new HashMap<>();
        for (String person : form.values(form.checked("all") ? "shown" : "people")) {
            if (!person.matches("\\d{1,18}:\\d{1,18}")) {
                throw Refusal.invalid("people", "Choose the people from the list.");
            }
            String[] parts = person.split(":", -1);
            amounts.put(Long.parseLong(parts[0]), new Money(Long.parseLong(parts[1]), known));
        }
        if (amounts.isEmpty()) {
            form.reject("Tick the people whom you have paid.");
        }
        return form.submit(
                () -> Pages.redirect(
                        PATH + "/" + payouts.markPaid(caller.actor(), amounts, form.text("note")), "Marked as paid."),
                // The list that is shown next may hold other people, so "everyone" must be ticked anew.
                () -> PayoutTemplates.owed(
                        known, books.owed(known, "", Page.Request.after(null)), form.with("all", null)));
    }

    @POST
    @Path("owed/{currency}/{person}/write-off")
    public Response writeOff(String currency, long person) {
        Currency known = Money.currency("currency", currency);
        Money amount = payouts.writeOff(caller.actor(), person, known);
        return Pages.redirect(
                PATH + "/owed/" + known, amount + " is written off, and back in the budgets that it came from.");
    }

    @POST
    @Path("owed/{currency}/{person}/write-off/undo")
    public Response undoWriteOff(String currency, long person) {
        return Pages.redirect(
                PATH,
                payouts.undoWriteOff(caller.actor(), person, Money.currency("currency", currency)) + " is owed again.");
    }

    @GET
    @Path("ledger")
    public TemplateInstance ledger() {
        return PayoutTemplates.ledger(Form.blank());
    }

    @GET
    @Path("ledger.csv")
    public Response ledgerFile(UriInfo address) {
        Form form = Form.of(address.getQueryParameters());
        LocalDate from = form.optional("from", PayoutPages::day).orElse(FIRST_DAY);
        LocalDate to = form.optional("to", PayoutPages::day).orElse(LAST_DAY);
        if (to.isBefore(from)) {
            form.reject("to", "The last day comes before the first.");
        }
        StreamingOutput file = out -> files.ledger(start(from), start(to.plusDays(1)), out);
        return form.submit(
                () -> Downloads.file("nstar-ledger.csv", Downloads.CSV, file), () -> PayoutTemplates.ledger(form));
    }

    private TemplateInstance overview(@Nullable String cursor, Form form) {
        return PayoutTemplates.overview(
                debts.totals().stream()
                        .map(own -> new Outstanding(
                                balances.ofInstallation(own.owed().currency()), own))
                        .toList(),
                books.runs(Page.Request.after(cursor)),
                books.writtenOff(),
                providers.methods(),
                installation.isPaused(),
                form);
    }

    private static LocalDate day(String typed) {
        try {
            LocalDate day = LocalDate.parse(typed);
            if (day.isBefore(FIRST_DAY) || day.isAfter(LAST_DAY)) {
                throw Refusal.invalid("day", "The year must be from 1 to 9999.");
            }
            return day;
        } catch (DateTimeParseException e) {
            throw Refusal.invalid("day", "Give a day such as 2026-03-31.");
        }
    }

    private static Instant start(LocalDate day) {
        return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
}
