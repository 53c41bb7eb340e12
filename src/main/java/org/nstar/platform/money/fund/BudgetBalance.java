package org.nstar.platform.money.fund;

import org.nstar.engine.series.Period;
import org.nstar.platform.money.Money;

/**
 * How a budget stands in its current period.
 *
 * @param brought from earlier periods; negative after an overrun
 * @param drawn by the rounds that opened in this period: reserved, owed or paid
 */
public record BudgetBalance(Budget budget, Period period, Money brought, Money drawn, Money overrun) {
    /** Never negative: a budget lowered under what it has promised simply has nothing left. */
    public Money left() {
        Money left = budget.amount().plus(brought).minus(drawn).minus(overrun);
        return left.isPositive() ? left : Money.zero(left.currency());
    }

    /** Whether less than a fifth of a period's amount is left. */
    public boolean isLow() {
        return left().times(5).compareTo(budget.amount()) < 0;
    }
}
