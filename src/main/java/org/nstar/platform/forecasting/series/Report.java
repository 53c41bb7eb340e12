package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.util.NavigableMap;
import java.util.function.Supplier;
import org.nstar.engine.series.Period;

/**
 * The values that one vintage, fetch or upload held.
 *
 * @param values made when needed, as thousands of whole vintages would not fit in memory as maps
 */
record Report(Instant at, Basis basis, Scope scope, Supplier<NavigableMap<Period, Double>> values) {
    enum Scope {
        /** Only values that became known at this time. */
        CHANGES,
        /** All values, and the report before it is at hand, so whatever differs became known at this time. */
        NEXT_VINTAGE,
        /** All values, among them history that was released at times unknown. */
        WITH_HISTORY
    }
}
