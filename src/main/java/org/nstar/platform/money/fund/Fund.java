package org.nstar.platform.money.fund;

import java.util.Currency;
import org.nstar.platform.money.Money;

/** A budget that one or more surveys draw on. Its amounts are in {@link Budgets}. */
public record Fund(long id, Currency currency) {
    /** Otherwise it counts answers, and nobody is paid. */
    public boolean isMoney() {
        return !currency.equals(Money.ANSWERS);
    }
}
