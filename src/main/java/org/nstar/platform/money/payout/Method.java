package org.nstar.platform.money.payout;

import java.math.RoundingMode;
import java.util.Set;
import org.nstar.format.Messages;
import org.nstar.platform.money.Money;

/** How money reaches people. A new provider is one constant here and a {@link PayoutProvider}. */
public enum Method {
    PAYPAL("payPal"),
    BANK("bankTransfer"),
    /** Paid outside nstar, and marked as paid by an operator. */
    MANUAL("byHand");

    private static final Set<String> WHOLE_AT_PAYPAL = Set.of("HUF", "TWD");

    private final String label;

    Method(String label) {
        this.label = label;
    }

    public String label() {
        return Messages.say(label);
    }

    /** Whether nstar itself sends the money, and is told what became of it. */
    public boolean hasProvider() {
        return this != BANK && this != MANUAL;
    }

    /** What is sent for an amount that is owed. PayPal takes some currencies only whole, so those are rounded up. */
    public Money payable(Money owed) {
        return this == PAYPAL && WHOLE_AT_PAYPAL.contains(owed.currency().getCurrencyCode())
                ? Money.given("amount", owed.major().setScale(0, RoundingMode.CEILING), owed.currency())
                : owed;
    }
}
