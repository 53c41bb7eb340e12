package org.nstar.engine.combine;

import java.util.Arrays;

/**
 * Yang's AFTER: each round multiplies a weight by the normal likelihood of the forecaster's error, at its mean squared
 * error so far. Those present in a round only trade weight among themselves, so absence neither earns nor costs.
 *
 * @param memory the power to which weights are raised before each round: 1 for AFTER, less for AFTER-S
 */
record After(double memory) implements WeightingRule {
    /** The least variance, as a part of the mean of those in the round. */
    private static final double FLOOR = 1e-12;

    @Override
    public Weighting learn(ForecastHistory past) {
        double[] logWeights = new double[past.forecasters()];
        double[] squares = new double[past.forecasters()];
        int[] counts = new int[past.forecasters()];
        boolean[] floored = new boolean[past.forecasters()];
        for (int round = 0; round < past.rounds(); round++) {
            Arrays.setAll(logWeights, i -> memory * logWeights[i]);
            int[] who = past.presentIn(round);
            double[] errors = past.errors(round, who);
            double[] variances = new double[who.length];
            for (int i = 0; i < who.length; i++) {
                squares[who[i]] += errors[i] * errors[i];
                variances[i] = squares[who[i]] / ++counts[who[i]];
            }
            double floor = Math.max(Double.MIN_NORMAL, FLOOR * Vectors.mean(variances));
            double[] before = ForecastHistory.pick(logWeights, who);
            double[] after = new double[who.length];
            for (int i = 0; i < who.length; i++) {
                floored[who[i]] |= variances[i] < floor;
                double variance = Math.max(floor, variances[i]);
                after[i] = before[i] - StrictMath.log(variance) / 2 - errors[i] * errors[i] / (2 * variance);
            }
            double shift = logOfSum(before) - logOfSum(after);
            for (int i = 0; i < who.length; i++) {
                logWeights[who[i]] = after[i] + shift;
            }
        }
        return (who, forecasts) -> Weights.admittingNewcomers(
                        who,
                        i -> counts[i] > 0,
                        known -> Weights.proportionalTo(relative(ForecastHistory.pick(logWeights, known))))
                .notingIf(Arrays.stream(who).anyMatch(i -> floored[i]), Fallback.ZERO_ERROR);
    }

    private static double logOfSum(double[] logs) {
        return largest(logs) + StrictMath.log(Arrays.stream(relative(logs)).sum());
    }

    /** The exponentials over the largest of them, which cannot all underflow. */
    private static double[] relative(double[] logs) {
        return Arrays.stream(Vectors.minus(logs, largest(logs)))
                .map(StrictMath::exp)
                .toArray();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }
}
