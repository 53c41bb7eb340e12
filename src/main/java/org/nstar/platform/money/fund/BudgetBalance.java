package org.nstar.platform.money.fund;

import org.nstar.engine.series.Period;
import org.nstar.platform.money.Money;

/**
 * How a budget stands in its current period.
 *
 * @param brought from earlier periods; negative after an overrun
 * @param drawn by the rounds that opened in this period: reserved, owed, on its way or paid
 */
public record BudgetBalance(Budget budget, Period period, Money brought, Money drawn, Money overrun) {
    public Money allowed() {
        return budget.amount().plus(brought);
    }

    public Money used() {
        return drawn.plus(overrun);
    }

    /** By how much more was used than the period allows, after an overrun or a lowered budget. */
    public Money over() {
        return used().plus(left()).minus(allowed());
    }

    /** Never negative: a budget lowered under what it has promised simply has nothing left. */
    public Money left() {
        Money left = allowed().minus(used());
        return left.isPositive() ? left : Money.zero(left.currency());
    }

    /** Whether less than a fifth of a period's amount is left. */
    public boolean isLow() {
        return left().times(5).compareTo(budget.amount()) < 0;
    }
}
