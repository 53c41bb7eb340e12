package org.nstar.platform.web.operator.question;

import java.util.Currency;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.web.page.Form;

/** The fields of a budget, which a question and the installation's cap share. */
public final class BudgetFields {
    private BudgetFields() {}

    public static Form fill(Form form, Budget budget) {
        return form.with("currency", budget.amount().currency())
                .with("budget", budget.amount())
                .with("budgetPer", budget.per())
                .with("carried", budget.carried());
    }

    /** Dollars stand in after an error. */
    public static Currency currency(Form form) {
        return form.required("currency", code -> Money.currency("currency", code))
                .orElse(Currency.getInstance("USD"));
    }

    public static Budget read(Form form, Currency currency) {
        return new Budget(
                form.money("budget", currency), form.choice("budgetPer", Frequency.class), form.checked("carried"));
    }
}
