package org.nstar.platform.forecasting.round;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Intervals;
import org.nstar.platform.db.StoredFormat;

/** A {@link Forecast} as stored. Generated columns of {@code round} read its mean and interval, which say all where it has no distribution. */
record StoredForecast(
        double mean,
        double variance,
        double low,
        double high,
        double machineWeight,
        Map<String, Double> poolWeights,
        List<StoredNote> notes,
        Optional<StoredDistribution> distribution) {
    static final StoredFormat<Forecast> FORMAT = StoredFormat.of(
                    StoredForecast.class, StoredForecast::of, StoredForecast::restored)
            .upgradedBy(first -> first.putNull("distribution"));

    private static StoredForecast of(Forecast forecast) {
        return new StoredForecast(
                forecast.mean(),
                forecast.variance(),
                forecast.low(),
                forecast.high(),
                forecast.machineWeight(),
                forecast.poolWeights(),
                StoredNote.of(forecast.notes()),
                forecast.hasNormalDistribution()
                        ? Optional.empty()
                        : Optional.of(StoredDistribution.of(forecast.distribution())));
    }

    private Forecast restored() {
        return new Forecast(
                mean,
                variance,
                low,
                high,
                machineWeight,
                poolWeights,
                StoredNote.restored(notes),
                distribution.map(StoredDistribution::restored).orElseGet(() -> Intervals.normal(low, high)));
    }
}
