package org.nstar.engine.combine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;

/** Past forecasts with their outcomes, oldest round first. Immutable. */
public final class ForecastHistory {
    /** MLpol sums fourth powers, which must stay finite. */
    private static final double LARGEST = 1e50;

    private final int forecasters;
    private final double[][] forecasts;
    private final double[] outcomes;

    private ForecastHistory(int forecasters, double[][] forecasts, double[] outcomes) {
        this.forecasters = forecasters;
        this.forecasts = forecasts;
        this.outcomes = outcomes;
    }

    /**
     * Rounds without an outcome or without any forecast teach nothing and are dropped.
     *
     * @param forecasts by round and then forecaster, NaN for absent; forecasters beyond the end of a row are absent
     * @param outcomes by round, NaN for unknown
     */
    public static ForecastHistory of(double[][] forecasts, double[] outcomes) {
        if (forecasts.length != outcomes.length) {
            throw new IllegalArgumentException(
                    forecasts.length + " rounds of forecasts for " + outcomes.length + " outcomes");
        }
        requireCombinable(outcomes);
        Arrays.stream(forecasts).forEach(ForecastHistory::requireCombinable);
        int width = Arrays.stream(forecasts).mapToInt(row -> row.length).max().orElse(0);
        int[] kept = IntStream.range(0, outcomes.length)
                .filter(round -> !Double.isNaN(outcomes[round]) && present(forecasts[round]).length > 0)
                .toArray();
        double[][] rows = new double[kept.length][];
        Arrays.setAll(rows, i -> padded(forecasts[kept[i]], width));
        return new ForecastHistory(width, rows, pick(outcomes, kept));
    }

    public int rounds() {
        return outcomes.length;
    }

    public int forecasters() {
        return forecasters;
    }

    double forecast(int round, int forecaster) {
        return forecasts[round][forecaster];
    }

    double outcome(int round) {
        return outcomes[round];
    }

    /** NaN for an absent forecaster. */
    double error(int round, int forecaster) {
        return forecasts[round][forecaster] - outcomes[round];
    }

    double[] errors(int round, int[] who) {
        return Arrays.stream(who).mapToDouble(i -> error(round, i)).toArray();
    }

    double[] forecasts(int round, int[] who) {
        return pick(forecasts[round], who);
    }

    int[] presentIn(int round) {
        return present(forecasts[round]);
    }

    /** The rounds in which every one of {@code who} forecast. */
    int[] roundsWith(int... who) {
        return IntStream.range(0, rounds())
                .filter(round -> Arrays.stream(who).noneMatch(i -> Double.isNaN(forecasts[round][i])))
                .toArray();
    }

    /** The latest {@code count} rounds, or all if there are fewer. */
    ForecastHistory last(int count) {
        int from = Math.max(0, rounds() - count);
        return new ForecastHistory(
                forecasters,
                Arrays.copyOfRange(forecasts, from, rounds()),
                Arrays.copyOfRange(outcomes, from, rounds()));
    }

    ForecastHistory widenedTo(int width) {
        if (width <= forecasters) {
            return this;
        }
        return new ForecastHistory(
                width, Arrays.stream(forecasts).map(row -> padded(row, width)).toArray(double[][]::new), outcomes);
    }

    static int[] present(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
    }

    static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(i -> values[i]).toArray();
    }

    static void requireCombinable(double[] values) {
        for (double value : values) {
            if (Math.abs(value) > LARGEST) {
                throw new InvalidInputException(
                        value + " is too large to combine. Correct it, or use a unit that keeps values under 1e50.");
            }
        }
    }

    private static double[] padded(double[] row, int width) {
        double[] padded = Arrays.copyOf(row, width);
        Arrays.fill(padded, row.length, width, Double.NaN);
        return padded;
    }
}
