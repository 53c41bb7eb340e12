package org.nstar.format.series;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What one slot holds: a value, or a sum of values whose mean is wanted.
 *
 * @param total NaN for a slot that is only marked as missing
 */
record Tally(double total, int count) {
    static final Tally MISSING = new Tally(Double.NaN, 1);

    static Tally of(double value) {
        return new Tally(value, 1);
    }

    boolean isMissing() {
        return Double.isNaN(total);
    }

    double value() {
        return count == 1 ? total : mean(BigDecimal.valueOf(total), count);
    }

    /** In decimal, so that a mean of 1.8815 does not come out as 1.8815000000000002. */
    static double mean(BigDecimal sum, long count) {
        return sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL64).doubleValue();
    }
}
