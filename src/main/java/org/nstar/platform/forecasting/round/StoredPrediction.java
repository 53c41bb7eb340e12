package org.nstar.platform.forecasting.round;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.db.StoredFormat;

/** A {@link Prediction} as stored. Generated columns of {@code round} read its mean and variance, which say all where it has no distribution. */
record StoredPrediction(
        double mean,
        double variance,
        String machine,
        List<StoredNote> notes,
        List<String> models,
        Optional<StoredDistribution> distribution) {
    static final StoredFormat<Prediction> FORMAT = StoredFormat.of(
                    StoredPrediction.class, StoredPrediction::of, StoredPrediction::restored)
            .upgradedBy(first -> first.putNull("distribution"));

    static StoredPrediction of(Prediction prediction) {
        return new StoredPrediction(
                prediction.mean(),
                prediction.variance(),
                prediction.machine(),
                StoredNote.of(prediction.notes()),
                prediction.models(),
                prediction.hasNormalDistribution()
                        ? Optional.empty()
                        : Optional.of(StoredDistribution.of(prediction.distribution())));
    }

    Prediction restored() {
        Prediction normal = new Prediction(mean, variance, machine, StoredNote.restored(notes), models);
        return distribution
                .map(StoredDistribution::restored)
                .map(normal::withDistribution)
                .orElse(normal);
    }
}
