package org.nstar.platform.forecasting.round;

import java.util.List;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.db.StoredFormat;

/** A {@link Prediction} as stored. Generated columns of {@code round} read its mean and variance. */
record StoredPrediction(double mean, double variance, String machine, List<String> notes, List<String> models) {
    static final StoredFormat<Prediction> FORMAT =
            StoredFormat.of(StoredPrediction.class, StoredPrediction::of, StoredPrediction::restored);

    static StoredPrediction of(Prediction prediction) {
        return new StoredPrediction(
                prediction.mean(),
                prediction.variance(),
                prediction.machine(),
                prediction.notes(),
                prediction.models());
    }

    Prediction restored() {
        return new Prediction(mean, variance, machine, notes, models);
    }
}
