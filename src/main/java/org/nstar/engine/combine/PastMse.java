package org.nstar.engine.combine;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Each forecaster's mean squared error, made comparable between those who forecast in different rounds.
 *
 * <p>A squared error is taken to be the round's difficulty times the forecaster's factor, and both are fitted by
 * iterative proportional fitting. On a full table the factors are in proportion to the plain MSEs. With gaps, nobody
 * gains from having sat out the hard rounds.
 */
final class PastMse {
    private static final int MAX_SWEEPS = 500;
    private static final double SETTLED = 1e-10;
    private static final double FLOOR = 1e-18;

    /** Relative: 1 is typical. NaN for a forecaster who never had a rival in a round where anybody erred. */
    private final double[] factors;

    /** @param prior the number of imagined rounds of typical error that are added to every record */
    PastMse(ForecastHistory past, double prior) {
        int[][] present = new int[past.rounds()][];
        Arrays.setAll(present, past::presentIn);
        double[] roundTotals = new double[past.rounds()];
        double[] totals = new double[past.forecasters()];
        int[] counts = new int[past.forecasters()];
        for (int round = 0; round < present.length; round++) {
            double[] errors = past.errors(round, present[round]);
            roundTotals[round] = Vectors.dot(errors, errors);
            if (errors.length < 2 || roundTotals[round] == 0) {
                present[round] = new int[0];
            }
            for (int i = 0; i < present[round].length; i++) {
                totals[present[round][i]] += errors[i] * errors[i];
                counts[present[round][i]]++;
            }
        }
        factors = fit(present, roundTotals, totals);
        if (prior > 0) {
            Arrays.setAll(factors, i -> (counts[i] * factors[i] + prior) / (counts[i] + prior));
        }
    }

    /** A rule that weights by some function of the MSEs of those present. */
    static WeightingRule rule(double prior, UnaryOperator<double[]> merits) {
        return past -> {
            PastMse mse = new PastMse(past, prior);
            return WeightingRule.byPresence(
                    who -> mse.weigh(who, known -> Weights.proportionalTo(merits.apply(mse.of(known)))));
        };
    }

    static WeightingRule inverse(double prior) {
        return past -> WeightingRule.byPresence(new PastMse(past, prior)::inverse);
    }

    Weights inverse(int[] who) {
        return weigh(
                who,
                known -> Weights.proportionalTo(reciprocals(of(known)))
                        .notingIf(Arrays.stream(known).anyMatch(i -> factors[i] < FLOOR), Fallback.ZERO_ERROR));
    }

    /** Lets {@code solve} weigh those of {@code who} that have an MSE. */
    Weights weigh(int[] who, Function<int[], Weights> solve) {
        return Weights.admittingNewcomers(who, i -> !Double.isNaN(factors[i]), solve);
    }

    /** Above zero, and in no particular unit. */
    double[] of(int[] who) {
        return Arrays.stream(who).mapToDouble(i -> Math.max(FLOOR, factors[i])).toArray();
    }

    static double[] reciprocals(double[] values) {
        return Arrays.stream(values).map(value -> 1 / value).toArray();
    }

    private static double[] fit(int[][] present, double[] roundTotals, double[] totals) {
        double[] factors = new double[totals.length];
        Arrays.fill(factors, 1);
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && change > SETTLED; sweep++) {
            double[] difficultyMet = new double[totals.length];
            for (int round = 0; round < present.length; round++) {
                double crowd = 0;
                for (int i : present[round]) {
                    crowd += factors[i];
                }
                for (int i : present[round]) {
                    difficultyMet[i] += roundTotals[round] / crowd;
                }
            }
            change = 0;
            for (int i = 0; i < totals.length; i++) {
                double next = difficultyMet[i] > 0 ? totals[i] / difficultyMet[i] : Double.NaN;
                if (next > 0) {
                    change = Math.max(change, Math.abs(next / factors[i] - 1));
                }
                factors[i] = next;
            }
        }
        double typical = IntStream.of(ForecastHistory.present(factors))
                .mapToDouble(i -> factors[i])
                .average()
                .orElse(1);
        return Vectors.times(factors, 1 / typical);
    }
}
