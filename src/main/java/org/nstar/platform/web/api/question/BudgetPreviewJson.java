package org.nstar.platform.web.api.question;

import java.util.Currency;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.hiring.BudgetPreview;
import org.nstar.platform.money.Money;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.workflow.Previews;

@Schema(description = "What a budget would have bought over the latest rounds.")
public record BudgetPreviewJson(
        @Schema(description = "working, ready or unavailable. While it is working, send the request again.")
        String state,

        @Schema(description = "What the machine is doing, or why there is no preview.")
        Optional<String> detail,

        Optional<PurchaseJson> bought) {

    @Schema(description = "The errors are expected root mean squared errors in the target's unit, not measured ones.")
    public record PurchaseJson(
            int rounds,
            int hiringRounds,
            int responses,
            Amount cost,
            double expectedRmse,
            double machineRmse,

            @Schema(description = "Of asking N_max people in every round.")
            Amount fullCost,

            double fullRmse,

            @Schema(description = "Whether what people add is still an assumption.")
            boolean onPrior) {

        static PurchaseJson of(BudgetPreview bought, Currency currency) {
            return new PurchaseJson(
                    bought.rounds(),
                    bought.hiringRounds(),
                    bought.responses(),
                    Amount.of(new Money(bought.cost(), currency)),
                    bought.expectedRmse(),
                    bought.machineRmse(),
                    Amount.of(new Money(bought.fullCost(), currency)),
                    bought.fullRmse(),
                    bought.onPrior());
        }
    }

    static BudgetPreviewJson of(Previews.Status status, Currency currency) {
        if (status instanceof Previews.Ready ready) {
            return new BudgetPreviewJson(
                    "ready", Optional.empty(), Optional.of(PurchaseJson.of(ready.bought(), currency)));
        }
        return status instanceof Previews.Unavailable unavailable
                ? new BudgetPreviewJson("unavailable", Optional.of(unavailable.reason()), Optional.empty())
                : new BudgetPreviewJson("working", Optional.of(((Previews.Working) status).step()), Optional.empty());
    }
}
