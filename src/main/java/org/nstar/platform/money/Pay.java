package org.nstar.platform.money;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The pay for one task.
 *
 * @param bonus the largest accuracy bonus
 * @param cutPercent what the provider charges on top of both
 */
public record Pay(Money fee, Money bonus, BigDecimal cutPercent) {
    public static Pay flat(Money fee) {
        return new Pay(fee, Money.zero(fee.currency()), BigDecimal.ZERO);
    }

    public Money cutOn(Money amount) {
        return amount.times(cutPercent.movePointLeft(2), RoundingMode.CEILING);
    }

    /** The most that a task can cost, which is what it reserves. */
    public Money reserve() {
        return fee.plus(cutOn(fee)).plus(bonus).plus(cutOn(bonus));
    }
}
