package org.nstar.platform.money.payout;

/** How money reaches people. A new provider is one constant here and a {@link PayoutProvider}. */
public enum Method {
    PAYPAL("PayPal"),
    BANK("Bank transfer"),
    /** Paid outside nstar, and marked as paid by an operator. */
    MANUAL("By hand");

    private final String label;

    Method(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Whether nstar itself sends the money, and is told what became of it. */
    public boolean hasProvider() {
        return this != BANK && this != MANUAL;
    }
}
