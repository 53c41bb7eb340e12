package org.nstar.engine.committee;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.nstar.engine.InvalidInputException;

/**
 * The rows that a committee learns from. Networks see them standardised, so that one learning rate and one stopping
 * rule suit data of any scale.
 */
final class TrainingTable {
    private static final int MIN_ROWS = 10;
    /** With many more, correlated inputs could make descent at the fixed rate diverge. */
    private static final int MAX_INPUTS = 60;

    private static final double LARGEST = 1e30;

    private final double[][] inputs;
    private final double[] targets;
    private final Scale[] inputScales;
    private final Scale targetScale;

    private record Scale(double mean, double deviation) {
        static Scale of(double[] values) {
            double mean = StatUtils.mean(values);
            double deviation = Math.sqrt(StatUtils.populationVariance(values));
            return new Scale(mean, deviation > 1e-12 * Math.abs(mean) ? deviation : 0);
        }

        /** What never varied says nothing, whatever its value. */
        double standardise(double value) {
            return deviation == 0 ? 0 : (value - mean) / deviation;
        }
    }

    TrainingTable(double[][] inputs, double[] targets) {
        if (inputs.length != targets.length) {
            throw new IllegalArgumentException(inputs.length + " rows of inputs for " + targets.length + " targets");
        }
        if (targets.length < MIN_ROWS) {
            throw new InvalidInputException("A committee cannot learn from " + targets.length
                    + " rows. Give it at least " + MIN_ROWS + " complete ones.");
        }
        int width = inputs[0].length;
        if (width < 1 || width > MAX_INPUTS) {
            throw new InvalidInputException(
                    "A committee cannot use " + width + " inputs. Choose from 1 to " + MAX_INPUTS + " of them.");
        }
        Arrays.stream(inputs).forEach(row -> requireUsable(row, width));
        requireUsable(targets, targets.length);
        this.inputs = Arrays.stream(inputs).map(double[]::clone).toArray(double[][]::new);
        this.targets = targets.clone();
        inputScales = new Scale[width];
        Arrays.setAll(
                inputScales,
                k -> Scale.of(Arrays.stream(inputs).mapToDouble(row -> row[k]).toArray()));
        targetScale = Scale.of(targets);
    }

    int rows() {
        return targets.length;
    }

    int width() {
        return inputScales.length;
    }

    double[][] inputs() {
        return inputs;
    }

    double[] targets() {
        return targets;
    }

    /** A row as a network sees it: standardised, and followed by a 1 for the constant. */
    double[] features(double[] row) {
        requireUsable(row, width());
        double[] features = new double[row.length + 1];
        Arrays.setAll(features, k -> k == row.length ? 1 : inputScales[k].standardise(row[k]));
        return features;
    }

    double standardTarget(int row) {
        return targetScale.standardise(targets[row]);
    }

    double inTargetUnit(double output) {
        return targetScale.mean() + targetScale.deviation() * output;
    }

    private static void requireUsable(double[] values, int length) {
        if (values.length != length) {
            throw new IllegalArgumentException("A row of " + values.length + " inputs, where " + length + " are due");
        }
        for (double value : values) {
            if (!(Math.abs(value) <= LARGEST)) {
                throw new InvalidInputException("A committee cannot use the value " + value
                        + ". Fill gaps or drop their rows, and keep values under 1e30.");
            }
        }
    }
}
