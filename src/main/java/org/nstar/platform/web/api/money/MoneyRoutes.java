package org.nstar.platform.web.api.money;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.security.Caller;

/** How budgets stand, and the installation's own cap. A question's budget is one of its settings. */
@Path("/api/v1/operator")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: money")
public class MoneyRoutes {
    private final Caller caller;
    private final Questions questions;
    private final Budgets budgets;
    private final Balances balances;
    private final ProductClock clock;

    MoneyRoutes(Caller caller, Questions questions, Budgets budgets, Balances balances, ProductClock clock) {
        this.caller = caller;
        this.questions = questions;
        this.budgets = budgets;
        this.balances = balances;
        this.clock = clock;
    }

    @Schema(description = "Where all the money that rounds have drawn now stands.")
    public record BalanceJson(
            @Schema(description = "For open tasks, bonuses to come, and fees that are yet to be charged.")
            Amount reserved,

            @Schema(description = "Earned, and not known to have arrived.")
            Amount owed,

            @Schema(description = "The part of owed that is approved or sent.")
            Amount sending,

            @Schema(description = "What has left, fees included.")
            Amount paid,

            @Schema(description = "The part of reserved that is for the fees on what has been earned.")
            Amount setAside,

            Amount overrun,
            Optional<RoomJson> room) {
        static BalanceJson of(Balances.Balance balance, Optional<BudgetBalance> room) {
            return new BalanceJson(
                    Amount.of(balance.reserved()),
                    // Programs add up reserved, owed and paid, which must stay the whole.
                    Amount.of(balance.owed().plus(balance.sending())),
                    Amount.of(balance.sending()),
                    Amount.of(balance.paid()),
                    Amount.of(balance.setAside()),
                    Amount.of(balance.overrun()),
                    room.map(RoomJson::of));
        }
    }

    @Schema(description = "How a budget stands in its current period.")
    public record RoomJson(
            Amount budget,
            String budgetPer,
            boolean budgetCarried,
            String period,
            Amount brought,
            Amount drawn,
            Amount left) {
        static RoomJson of(BudgetBalance room) {
            Budget budget = room.budget();
            return new RoomJson(
                    Amount.of(budget.amount()),
                    budget.per().label(),
                    budget.carried(),
                    room.period().toString(),
                    Amount.of(room.brought()),
                    Amount.of(room.drawn()),
                    Amount.of(room.left()));
        }
    }

    public record BudgetInput(
            Amount budget,

            @Schema(description = "monthly, quarterly or annual.")
            String budgetPer,

            Optional<Boolean> budgetCarried) {}

    @GET
    @Path("balances")
    @Operation(summary = "List the installation's balance and budget in each currency")
    public Listing<BalanceJson> listBalances() {
        return Listing.whole(balances.currencies(), this::ofInstallation);
    }

    @GET
    @Path("balances/{question}")
    @Operation(summary = "Read a question's balance, and what is left of its budget")
    public BalanceJson getQuestionBalance(@RestPath("question") String key) {
        Question question = questions.byKey(key);
        return BalanceJson.of(balances.of(question), Optional.of(budgets.balance(question.fund(), clock.now())));
    }

    @PUT
    @Path("budgets/{currency}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Cap what all questions together may reserve in a currency")
    public BalanceJson setInstallationBudget(@RestPath String currency, BudgetInput input) {
        Money amount = input.budget().toMoney("budget");
        if (!amount.currency().equals(Money.currency("currency", currency))) {
            throw Refusal.invalid("budget", "The budget must be in the currency that the address names.");
        }
        budgets.setForInstallation(
                caller.actor(),
                new Budget(
                        amount,
                        Fields.choice("budgetPer", input.budgetPer(), Frequency.class),
                        input.budgetCarried().orElse(false)));
        return ofInstallation(amount.currency());
    }

    @DELETE
    @Path("budgets/{currency}")
    @Idempotent
    @Operation(summary = "Lift the installation's cap in a currency")
    public void liftInstallationBudget(@RestPath String currency) {
        budgets.liftForInstallation(caller.actor(), Money.currency("currency", currency));
    }

    private BalanceJson ofInstallation(Currency currency) {
        return BalanceJson.of(balances.ofInstallation(currency), budgets.installationBalance(currency, clock.now()));
    }
}
