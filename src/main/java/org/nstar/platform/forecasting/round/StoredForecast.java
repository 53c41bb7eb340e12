package org.nstar.platform.forecasting.round;

import java.util.List;
import java.util.Map;
import org.nstar.engine.hiring.Forecast;
import org.nstar.platform.db.StoredFormat;

/** A {@link Forecast} as stored. Generated columns of {@code round} read its mean and interval. */
record StoredForecast(
        double mean,
        double variance,
        double low,
        double high,
        double machineWeight,
        Map<String, Double> poolWeights,
        List<String> notes) {
    static final StoredFormat<Forecast> FORMAT =
            StoredFormat.of(StoredForecast.class, StoredForecast::of, StoredForecast::restored);

    private static StoredForecast of(Forecast forecast) {
        return new StoredForecast(
                forecast.mean(),
                forecast.variance(),
                forecast.low(),
                forecast.high(),
                forecast.machineWeight(),
                forecast.poolWeights(),
                forecast.notes());
    }

    private Forecast restored() {
        return new Forecast(mean, variance, low, high, machineWeight, poolWeights, notes);
    }
}
