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
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Page;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.PayoutFiles;
import org.nstar.platform.money.payout.Providers;
import org.nstar.platform.money.payout.Statements;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** A person's own payments, statements and payout details, whatever their role has since become. */
@Path(PayeePages.PATH)
@RolesAllowed({"forecaster", "operator", "researcher"})
@Produces(MediaType.TEXT_HTML)
public class PayeePages {
    static final String PATH = "/earnings/payouts";

    private final Destinations destinations;
    private final Statements statements;
    private final PayoutFiles files;
    private final Providers providers;
    private final Caller caller;

    PayeePages(
            Destinations destinations, Statements statements, PayoutFiles files, Providers providers, Caller caller) {
        this.destinations = destinations;
        this.statements = statements;
        this.files = files;
        this.providers = providers;
        this.caller = caller;
    }

    @GET
    public TemplateInstance payments(@RestQuery @Nullable String cursor) {
        Optional<Destination> destination = destinations.of(payee());
        return PayoutTemplates.payments(
                destination.orElse(null),
                destination
                        .map(Destination::method)
                        .filter(providers.methods()::contains)
                        .isPresent(),
                statements.payments(payee(), Page.Request.after(cursor)));
    }

    @GET
    @Path("{id}")
    public TemplateInstance statement(long id) {
        return PayoutTemplates.statement(
                statements.of(payee(), id), caller.person().name(), caller.has(Role.FORECASTER));
    }

    @GET
    @Path("statement.csv")
    public Response statementFile() {
        return Downloads.file("nstar-statement.csv", Downloads.CSV, files.statement(payee()));
    }

    @GET
    @Path("details")
    public TemplateInstance details() {
        caller.requireFreshLogin();
        return details(stored());
    }

    @POST
    @Path("details")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(Form form) {
        caller.requireFreshLogin();
        long payee = payee();
        Method method = form.choice("method", Method.class);
        if (form.isValid() && !providers.methods().contains(method)) {
            form.reject(Messages.say("payoutChooseMethod"));
        }
        return form.save(
                this::stored,
                () -> {
                    destinations.set(
                            payee,
                            method == Method.BANK
                                    ? Destination.bank(form.text("holder"), form.text("account"), form.text("bankCode"))
                                    : Destination.payPal(form.text("address")));
                    return Pages.redirect(PATH, Messages.say("payoutDetailsSaved"));
                },
                () -> details(form));
    }

    @POST
    @Path("details/remove")
    public Response remove() {
        caller.requireFreshLogin();
        destinations.remove(payee());
        return Pages.redirect(PATH, Messages.say("payoutDetailsRemoved"));
    }

    private TemplateInstance details(Form form) {
        return PayoutTemplates.details(
                providers.methods(), destinations.of(payee()).isPresent(), form);
    }

    private Form stored() {
        return destinations
                .of(payee())
                .map(PayeePages::filled)
                .orElseGet(Form::blank)
                .asStored();
    }

    private long payee() {
        if (caller.person().isGuest()) {
            throw Refusal.forbidden(Messages.say("payoutNotForGuests"));
        }
        return caller.person().id();
    }

    private static Form filled(Destination stored) {
        return stored.method() == Method.BANK
                ? Form.blank()
                        .with("holder", stored.holder())
                        .with("account", stored.account())
                        .with("bankCode", stored.bankCode())
                : Form.blank().with("address", stored.account());
    }
}
