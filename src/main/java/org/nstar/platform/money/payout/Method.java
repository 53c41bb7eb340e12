package org.nstar.platform.money.payout;

import org.nstar.format.Messages;

/** How money reaches people. A new provider is one constant here and a {@link PayoutProvider}. */
public enum Method {
    PAYPAL("payPal"),
    BANK("bankTransfer"),
    /** Paid outside nstar, and marked as paid by an operator. */
    MANUAL("byHand");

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
}
