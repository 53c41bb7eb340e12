package org.nstar.engine.structural;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.series.Series;

/** A series that is often zero: the chance of a sale and its size are learned apart, and the latest periods count most. */
public final class IntermittentDemand {
    /** A sum of later values. Its moments are exact, which those of its tabulated distribution are not for a rare sale. */
    public record Total(double mean, double variance, DoubleUnaryOperator quantile) {}

    /** The share of its weight that a period keeps when the next one comes. */
    private static final double SHORT_MEMORY = 0.83;

    private static final double LONG_MEMORY = 0.95;
    private static final double SIZE_MEMORY = 0.9;
    private static final double LEAST_SHARE_OF_ZEROS = 0.2;

    private final double chance;
    private final double periodsSeen;
    private final double size;
    /** A sale's variance over the square of its size. */
    private final double spread;

    private IntermittentDemand(Series history) {
        double[] values = history.toArray();
        double[] sales = Arrays.stream(values).filter(value -> value > 0).toArray();
        double share = (double) sales.length
                / Arrays.stream(values).filter(Double::isFinite).count();
        chance = (discounted(values, SHORT_MEMORY, Math::signum, share)
                        + discounted(values, LONG_MEMORY, Math::signum, share))
                / 2;
        periodsSeen = Math.min(values.length, 1 / (1 - LONG_MEMORY));
        double usual = StatUtils.mean(sales);
        size = discounted(values, SIZE_MEMORY, value -> value > 0 ? value : Double.NaN, usual);
        double squares = StatUtils.variance(sales) * (sales.length - 1) / (usual * usual);
        // As if three more sales had each been half the usual size away from it.
        spread = (squares + 3 * 0.25) / (sales.length + 2);
    }

    /** Empty unless the series is never negative, often zero, and follows neither its last value nor its seasons. */
    public static Optional<IntermittentDemand> of(Series history) {
        return suits(history) ? Optional.of(new IntermittentDemand(history)) : Optional.empty();
    }

    private static boolean suits(Series history) {
        double[] values = history.toArray();
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        int from = Math.max(0, known.length - 36);
        long zeros = Arrays.stream(known, from, known.length)
                .filter(value -> value == 0)
                .count();
        double variance = StatUtils.variance(known);
        return StatUtils.min(known) == 0
                && variance > 0
                && zeros >= LEAST_SHARE_OF_ZEROS * (known.length - from)
                && !follows(values, 1, variance)
                && !follows(values, history.frequency().periodsPerYear(), variance);
    }

    /** Whether the value so many periods before is a clearly better guess than the mean. */
    private static boolean follows(double[] values, int lag, double variance) {
        double[] changes = IntStream.range(lag, values.length)
                .mapToDouble(t -> values[t] - values[t - lag])
                .filter(Double::isFinite)
                .toArray();
        return changes.length >= 6 && StatUtils.sumSq(changes) / changes.length < 0.6 * variance;
    }

    /** A mean in which old periods fade, and the prior counts as half a period. NaN is no measure. */
    private static double discounted(double[] values, double discount, DoubleUnaryOperator measure, double prior) {
        double sum = 0;
        double weight = 0;
        for (double value : values) {
            double measured = measure.applyAsDouble(value);
            sum = discount * sum + (Double.isNaN(measured) ? 0 : measured);
            weight = discount * weight + (Double.isNaN(measured) ? 0 : 1);
        }
        return (sum + prior / 2) / (weight + 0.5);
    }

    /** Zero, or else gamma distributed. The chance is itself uncertain, which makes the periods' errors alike. */
    public Total total(int periods) {
        double mean = periods * chance * size;
        double sales = periods * chance * (1 - chance) * (periodsSeen + periods) / (periodsSeen + 1);
        double variance = size * size * (sales + periods * chance * spread * (1 + (periods - 1) / periodsSeen));
        double none = 1;
        for (int i = 0; i < periods; i++) {
            none *= ((1 - chance) * periodsSeen + i) / (periodsSeen + i);
        }
        double zero = none;
        double positive = mean / (1 - zero);
        double squaredSpread = Math.max(0, (variance + mean * mean) / (1 - zero) / (positive * positive) - 1);
        return new Total(
                mean,
                variance,
                level -> level <= zero ? 0 : positive * gamma((level - zero) / (1 - zero), squaredSpread));
    }

    /** The quantile of a gamma distribution with mean 1, by Wilson and Hilferty's approximation. */
    private static double gamma(double level, double variance) {
        double root = Math.max(0, 1 - variance / 9 + Levels.normalScore(level) * Math.sqrt(variance) / 3);
        return root * root * root;
    }
}
