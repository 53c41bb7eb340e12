package org.nstar.platform.web.operator.question;

import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.BudgetPreview;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.workflow.Previews;

/** A budget's preview as the form shows it. At most one of its three parts is there. */
public record BudgetPreviewView(
        Previews.@Nullable Working working, @Nullable Purchase purchase, List<String> obstacles) {
    static final BudgetPreviewView NOT_ASKED = new BudgetPreviewView(null, null, List.of());

    static BudgetPreviewView blocked(List<String> obstacles) {
        return new BudgetPreviewView(null, null, obstacles);
    }

    static BudgetPreviewView of(Previews.Status status, Proposal proposal, SeriesInfo series) {
        if (status instanceof Previews.Ready ready) {
            String unit = Wording.of(proposal.subject(), series).errorUnit();
            return new BudgetPreviewView(null, new Purchase(ready.bought(), proposal.currency(), unit), List.of());
        }
        return status instanceof Previews.Unavailable unavailable
                ? blocked(List.of(unavailable.reason()))
                : new BudgetPreviewView((Previews.Working) status, null, List.of());
    }

    /** What the budget would have bought. */
    public record Purchase(BudgetPreview bought, Currency currency, String errorUnit) {
        public Money cost() {
            return new Money(bought.cost(), currency);
        }

        public Money fullCost() {
            return new Money(bought.fullCost(), currency);
        }

        /** The share of the machine's error that people are expected to remove. */
        public double gain() {
            return bought.machineRmse() > 0 ? 1 - bought.expectedRmse() / bought.machineRmse() : 0;
        }

        public boolean helps() {
            return gain() >= 0.005;
        }
    }
}
