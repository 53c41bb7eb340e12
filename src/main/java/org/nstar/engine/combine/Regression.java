package org.nstar.engine.combine;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Granger and Ramanathan's combiner: least squares of the outcome on a constant and the forecasts of those present,
 * over the past rounds that had them all.
 */
final class Regression implements WeightingRule {
    static final int MAX_FORECASTERS = 200;

    @Override
    public Weighting learn(ForecastHistory past) {
        PastMse mse = new PastMse(past, 0);
        int[] counts = attendance(past);
        return WeightingRule.byPresence(who -> {
            int[] regulars = regulars(counts, who);
            if (regulars.length == 0 || past.roundsWith(regulars).length < roundsNeeded(regulars.length)) {
                return mse.inverse(who).noting(Fallback.FEW_ROUNDS_INVERSE_MSE);
            }
            if (regulars.length > MAX_FORECASTERS) {
                return mse.inverse(who).noting(Fallback.TOO_LARGE);
            }
            return Weights.admittingNewcomers(who, i -> Arrays.binarySearch(regulars, i) >= 0, known -> {
                LeastSquares fit = fit(past, known);
                return Weights.exactly(fit.intercept(), fit.slopes()).notingIf(fit.isSingular(), Fallback.SINGULAR);
            });
        });
    }

    static int[] attendance(ForecastHistory past) {
        int[] counts = new int[past.forecasters()];
        IntStream.range(0, past.rounds())
                .flatMap(round -> Arrays.stream(past.presentIn(round)))
                .forEach(i -> counts[i]++);
        return counts;
    }

    /** Without those whose short record would by itself leave too few rounds. */
    static int[] regulars(int[] attendance, int[] who) {
        int needed = roundsNeeded(
                (int) Arrays.stream(who).filter(i -> attendance[i] > 0).count());
        return Arrays.stream(who).filter(i -> attendance[i] >= needed).toArray();
    }

    /** One for each coefficient, and one to spare. */
    static int roundsNeeded(int forecasters) {
        return forecasters + 2;
    }

    static LeastSquares fit(ForecastHistory past, int[] who) {
        int[] rounds = past.roundsWith(who);
        return new LeastSquares(
                Arrays.stream(rounds)
                        .mapToObj(round -> past.forecasts(round, who))
                        .toArray(double[][]::new),
                Arrays.stream(rounds).mapToDouble(past::outcome).toArray());
    }
}
