package org.nstar.platform.forecasting.round;

import java.util.SortedMap;
import java.util.TreeMap;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.StoredFormat;

/** A {@link ForecastInput} as stored. */
record StoredForecastInput(Values history, Target target, int horizon, SortedMap<String, Values> inputs, long seed) {
    static final StoredFormat<ForecastInput> FORMAT =
            StoredFormat.of(StoredForecastInput.class, StoredForecastInput::of, StoredForecastInput::restored);

    private static StoredForecastInput of(ForecastInput input) {
        SortedMap<String, Values> inputs = new TreeMap<>();
        input.inputs().forEach((name, series) -> inputs.put(name, Values.of(series)));
        return new StoredForecastInput(
                Values.of(input.history()), input.target(), input.horizon(), inputs, input.seed());
    }

    private ForecastInput restored() {
        SortedMap<String, Series> series = new TreeMap<>();
        inputs.forEach((name, input) -> series.put(name, input.restored()));
        return new ForecastInput(history.restored(), target, horizon, series, seed);
    }

    @SuppressWarnings("ArrayRecordComponent") // Only ever written and read.
    record Values(Period first, double[] values) {
        static Values of(Series series) {
            return new Values(series.first(), series.toArray());
        }

        Series restored() {
            return Series.of(first, values);
        }
    }
}
