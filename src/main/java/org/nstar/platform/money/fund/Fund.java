package org.nstar.platform.money.fund;

import java.util.Currency;

/** A budget that one or more surveys draw on. Its amounts are in {@link Budgets}. */
public record Fund(long id, Currency currency) {}
