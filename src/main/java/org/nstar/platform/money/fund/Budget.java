package org.nstar.platform.money.fund;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.money.Money;

/**
 * A cap on what rounds may reserve in each calendar month, quarter or year, in UTC.
 *
 * @param carried whether what a period leaves unspent is added to the next
 */
public record Budget(Money amount, Frequency per, boolean carried) {
    public Period periodAt(Instant instant) {
        return Period.containing(per, LocalDate.ofInstant(instant, ZoneOffset.UTC));
    }

    /** As in {@code $60.00 a quarter, carried forward}. */
    @Override
    public String toString() {
        return amount + " a " + per.unit() + (carried ? ", carried forward" : "");
    }
}
