package org.nstar.platform.web.payout;

import java.util.Currency;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.money.ledger.Debts;

/** What is still to be paid in one currency, and the part of it that is the operator's to pay. */
public record Outstanding(Balances.Balance balance, Debts.Total own) {
    public Currency currency() {
        return own.owed().currency();
    }

    public String toWhom() {
        Money byProviders = balance.owed().minus(own.owed());
        return byProviders.isPositive()
                ? own.owed() + " to " + own.people() + "; Prolific pays the other " + byProviders
                : "to " + own.people();
    }
}
