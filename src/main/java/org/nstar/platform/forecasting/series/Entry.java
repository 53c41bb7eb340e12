package org.nstar.platform.forecasting.series;

import java.time.Instant;
import org.nstar.engine.series.Period;

/**
 * An observation as it is stored.
 *
 * @param reportedAt the time of the vintage, fetch or upload that held it; only an assumed {@code knownAt} is earlier
 */
record Entry(Period period, double value, Instant knownAt, Basis basis, Instant reportedAt, int base) {
    Entry onBase(int number) {
        return new Entry(period, value, knownAt, basis, reportedAt, number);
    }

    Entry asProvisional() {
        return new Entry(period, value, knownAt, Basis.PROVISIONAL, reportedAt, base);
    }
}
