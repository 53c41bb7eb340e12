package org.nstar.engine.combine;

import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.distribution.Pooling;

/**
 * Turns several forecasts of one number into one, by weights learned from past rounds. A forecaster is a position in
 * an array, and NaN means absent. Get one from {@link Combiners}; all are immutable and safe to share between threads.
 */
public interface Combiner {
    /** As in {@code inverse-mse(window=12)@1}. {@link Combiners#named} turns it back into this very method. */
    String name();

    /** The name without its version. */
    default String label() {
        return name().substring(0, name().lastIndexOf('@'));
    }

    /** How it pools whole distributions, if it does. */
    default Optional<Pooling> pooling() {
        return Stream.of(Pooling.values())
                .filter(pooling -> pooling.label().equals(label()))
                .findAny();
    }

    /** Learns once, for combining many rounds. */
    Learned learn(ForecastHistory past);

    /** Combines one round. Forecasters beyond the last of {@code past} are new. */
    default Combination combine(ForecastHistory past, double[] forecasts) {
        return learn(past.widenedTo(forecasts.length)).combine(forecasts);
    }

    /** A combiner that has seen a track record. */
    @FunctionalInterface
    interface Learned {
        /** Needs an entry for each forecaster of the track record, and at least one that is not NaN. */
        Combination combine(double[] forecasts);
    }
}
