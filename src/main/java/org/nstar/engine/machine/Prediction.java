package org.nstar.engine.machine;

import java.util.List;
import java.util.Objects;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;

/**
 * A machine's distribution for one round, in the target's unit.
 *
 * @param variance taken as the expected squared error of the mean
 * @param machine the versioned name of what really made it, which differs from the machine asked after a fallback
 * @param notes one for each fallback and bridged gap
 * @param models the keys in the {@link ModelStore} of the trained models behind it
 * @param distribution normal, where the machine gives no more than a mean and a variance
 */
public record Prediction(
        double mean,
        double variance,
        String machine,
        List<Note> notes,
        List<String> models,
        Distribution distribution) {
    public Prediction {
        if (!Double.isFinite(mean) || !Double.isFinite(variance) || variance < 0) {
            throw new IllegalArgumentException(machine + " gave mean " + mean + " and variance " + variance);
        }
        notes = List.copyOf(notes);
        models = List.copyOf(models);
        // What 0.1.0 stored has none.
        distribution = Objects.requireNonNullElseGet(distribution, () -> Distribution.normal(mean, variance));
    }

    /** With a normal distribution. */
    public Prediction(double mean, double variance, String machine, List<Note> notes, List<String> models) {
        this(mean, variance, machine, notes, models, Distribution.normal(mean, variance));
    }

    public Prediction(double mean, double variance, String machine) {
        this(mean, variance, machine, List.of(), List.of());
    }

    public Prediction withDistribution(Distribution other) {
        return new Prediction(mean, variance, machine, notes, models, other);
    }

    public Prediction withNotes(List<Note> others) {
        return new Prediction(mean, variance, machine, others, models, distribution);
    }

    /** Whether the mean and the variance say all that there is. */
    public boolean hasNormalDistribution() {
        return distribution.equals(Distribution.normal(mean, variance));
    }
}
