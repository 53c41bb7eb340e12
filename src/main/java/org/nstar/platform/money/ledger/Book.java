package org.nstar.platform.money.ledger;

/** The ledger's accounts. Money starts in the first two and ends in the last two. */
enum Book {
    BUDGET,
    /** The source of what could not be known when reserving. It reduces a budget's later room, unless it is given back. */
    OVERRUN,
    RESERVED,
    OWED,
    /** Handed to a provider or a bank, with no final word yet. */
    SENDING,
    PAID,
    /** Providers' cuts and fees. */
    PROVIDER
}
