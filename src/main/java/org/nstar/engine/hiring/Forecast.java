package org.nstar.engine.hiring;

import java.util.List;
import java.util.Map;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;

/**
 * What a round publishes, in the target's unit.
 *
 * @param variance the expected squared error of the mean
 * @param low with {@code high}, the central 80% interval
 * @param poolWeights the joint weight of each pool that answered; with the machine's they sum to 1
 * @param notes one for each correction and fallback; they never name a person
 * @param distribution whose central 80% is the interval
 */
public record Forecast(
        double mean,
        double variance,
        double low,
        double high,
        double machineWeight,
        Map<String, Double> poolWeights,
        List<Note> notes,
        Distribution distribution) {
    public Forecast {
        poolWeights = Map.copyOf(poolWeights);
        notes = List.copyOf(notes);
    }

    /** With the normal distribution that has this interval. */
    public Forecast(
            double mean,
            double variance,
            double low,
            double high,
            double machineWeight,
            Map<String, Double> poolWeights,
            List<Note> notes) {
        this(mean, variance, low, high, machineWeight, poolWeights, notes, Intervals.normal(low, high));
    }

    public Forecast(
            double mean,
            double variance,
            Distribution distribution,
            double machineWeight,
            Map<String, Double> poolWeights,
            List<Note> notes) {
        this(
                mean,
                variance,
                distribution.quantile(0.1),
                distribution.quantile(0.9),
                machineWeight,
                poolWeights,
                notes,
                distribution);
    }

    /** Whether the interval says all that there is. */
    public boolean hasNormalDistribution() {
        return distribution.equals(Intervals.normal(low, high));
    }
}
