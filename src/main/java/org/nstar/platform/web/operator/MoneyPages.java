package org.nstar.platform.web.operator;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.db.Page;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.operator.question.BudgetFields;
import org.nstar.platform.web.operator.question.BudgetStandings;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Shows every budget, and lets an operator cap the whole installation in each currency. */
@Path(MoneyPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class MoneyPages {
    static final String PATH = "/operator/money";

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance money(List<Total> totals, Page<BudgetStandings.Standing> all, boolean searched);

        static native TemplateInstance cap(Currency currency, boolean capped, Form form);
    }

    /** All questions in one currency. */
    public record Total(
            Currency currency,
            Balances.Balance balance,
            @Nullable BudgetBalance cap) {}

    private final BudgetStandings standings;
    private final Budgets budgets;
    private final Balances balances;
    private final ProductClock clock;
    private final Caller caller;

    MoneyPages(BudgetStandings standings, Budgets budgets, Balances balances, ProductClock clock, Caller caller) {
        this.standings = standings;
        this.budgets = budgets;
        this.balances = balances;
        this.clock = clock;
        this.caller = caller;
    }

    @GET
    public TemplateInstance show(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        List<Total> totals = balances.currencies().stream()
                .map(currency -> new Total(
                        currency,
                        balances.ofInstallation(currency),
                        budgetBalance(currency).orElse(null)))
                .toList();
        return Templates.money(totals, standings.search(q, Page.Request.after(cursor)), !q.isBlank());
    }

    @GET
    @Path("{code}/cap")
    public TemplateInstance cap(String code) {
        Currency currency = currency(code);
        return page(currency, filled(currency));
    }

    @POST
    @Path("{code}/cap")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response setCap(String code, Form form) {
        Currency currency = currency(code);
        Budget budget = BudgetFields.read(form, currency);
        return form.save(
                () -> filled(currency),
                () -> {
                    budgets.setForInstallation(caller.actor(), budget);
                    return Pages.redirect(PATH, "All questions together are capped at " + budget + ".");
                },
                () -> page(currency, form));
    }

    @POST
    @Path("{code}/cap/lift")
    public Response liftCap(String code) {
        budgets.liftForInstallation(caller.actor(), currency(code));
        return Pages.redirect(PATH, "The cap is lifted. Each question keeps its own budget.");
    }

    private Form filled(Currency currency) {
        return budgetBalance(currency)
                .map(budgetBalance -> BudgetFields.fill(Form.blank(), budgetBalance.budget()))
                .orElseGet(() -> Form.blank().with("budgetPer", Frequency.MONTHLY))
                .asStored();
    }

    private TemplateInstance page(Currency currency, Form form) {
        return Templates.cap(currency, budgetBalance(currency).isPresent(), form);
    }

    private Optional<BudgetBalance> budgetBalance(Currency currency) {
        return budgets.installationBalance(currency, clock.now());
    }

    private static Currency currency(String code) {
        return Money.currency("currency", code);
    }
}
