package org.nstar.engine.machine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/**
 * Replays the forecasts that several parts made at past origins, each from the data of its time. It weights the parts
 * by the errors known at each origin, and learns the variance from the errors of that weighted mean.
 */
final class PastForecasts {
    /** The variance's shares that are constant, that follow volatility, and that follow the parts' disagreement. */
    private static final double STEADY = 0.3;

    private static final double VOLATILE = 0.5;
    private static final double DISPUTED = 0.2;
    /** One freak period should not set the variance for years, so an error counts as at most four deviations. */
    private static final double LARGEST_SQUARE = 16;
    /** The weights start as if each part had erred alike in this many independent rounds. */
    private static final double EVEN_ROUNDS = 2;

    private final double[] levels;
    private final int horizon;
    private final int first;
    private final double[] volatility;
    private final double[] means;
    private final double[] disagreement;

    /**
     * @param parts for each part, the move it forecast at each index from {@code first}, or NaN; never NaN for all
     * @param volatility by index likewise
     */
    PastForecasts(Trajectory trajectory, int first, List<double[]> parts, double[] volatility) {
        this.first = first;
        this.volatility = volatility;
        levels = trajectory.levels();
        horizon = trajectory.input().horizon();
        means = new double[levels.length];
        disagreement = new double[levels.length];
        // Each part is compared with the combination on the rounds that it took part in.
        double[] own = new double[parts.size()];
        double[] combined = new double[parts.size()];
        int[] rounds = new int[parts.size()];
        double[] weights = new double[parts.size()];
        for (int t = first; t < levels.length; t++) {
            int settled = t - horizon;
            for (int part = 0; part < parts.size(); part++) {
                if (settled >= first && !Double.isNaN(parts.get(part)[settled])) {
                    own[part] += square(error(parts.get(part), settled) / volatility[settled]);
                    combined[part] += square(error(means, settled) / volatility[settled]);
                    rounds[part]++;
                }
                double even = EVEN_ROUNDS * horizon * combined[part] / Math.max(1, rounds[part]);
                weights[part] = even > 0 ? square((combined[part] + even) / (own[part] + even)) : 1;
            }
            combine(parts, weights, t);
        }
    }

    private void combine(List<double[]> parts, double[] weights, int t) {
        double total = 0;
        for (int part = 0; part < parts.size(); part++) {
            double move = parts.get(part)[t];
            if (!Double.isNaN(move) && weights[part] > 0) {
                total += weights[part];
                double distance = move - means[t];
                means[t] += distance * weights[part] / total;
                disagreement[t] += weights[part] * distance * (move - means[t]);
            }
        }
        disagreement[t] = total > 0 ? Math.max(0, disagreement[t]) / total : 0;
    }

    /** The weighted mean of the parts at the last origin. */
    double move() {
        return means[means.length - 1];
    }

    double variance() {
        double usualVolatility =
                origins().mapToDouble(t -> square(volatility[t])).average().orElseThrow();
        double usualDisagreement =
                origins().mapToDouble(t -> disagreement[t]).average().orElseThrow();
        double[] difficulty = new double[levels.length];
        origins()
                .forEach(t -> difficulty[t] = STEADY
                        + VOLATILE * square(volatility[t]) / usualVolatility
                        + DISPUTED * (usualDisagreement > 0 ? disagreement[t] / usualDisagreement : 1));
        double[] squares = IntStream.range(first, levels.length - horizon)
                .mapToDouble(t -> square(error(means, t)) / difficulty[t])
                .toArray();
        double cap = LARGEST_SQUARE * Arrays.stream(squares).average().orElseThrow();
        // The latest error counts three times as much as the oldest, which came from models with less to learn from.
        double[] weights = IntStream.range(0, squares.length)
                .mapToDouble(i -> 1 + 2.0 * i / squares.length)
                .toArray();
        double usual = new Mean()
                .evaluate(Arrays.stream(squares).map(s -> Math.min(s, cap)).toArray(), weights);
        // Few independent errors understate the next one, as Student's t is wider than the normal.
        double caution = 1 + 2.0 * horizon / squares.length;
        return caution * usual * difficulty[levels.length - 1];
    }

    private IntStream origins() {
        return IntStream.range(first, levels.length);
    }

    private double error(double[] moves, int origin) {
        return moves[origin] - (levels[origin + horizon] - levels[origin]);
    }

    private static double square(double value) {
        return value * value;
    }
}
