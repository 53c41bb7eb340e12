package org.nstar.engine.distribution;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;

/**
 * A belief about one number, as quantiles. Immutable.
 *
 * <p>The quantiles that it is made from, its <em>knots</em>, are kept as given. Straight lines on normal probability
 * paper join them and extend the outermost two, so any two quantiles of a normal distribution give that distribution.
 * What then lies beyond a bound counts as lying on it, and a count is rounded.
 */
public final class Distribution {
    private static final double NORMAL_80 = 1.2815515655446004;
    private static final double[] FINE =
            Levels.FINE.stream().mapToDouble(level -> level).toArray();
    private static final int HALVINGS = 60;

    private final double[] levels;
    private final double[] values;
    private final Bounds bounds;

    private Distribution(double[] levels, double[] values, Bounds bounds) {
        this.levels = levels;
        this.values = values;
        this.bounds = bounds;
    }

    /** From two or more quantiles, as level to value, which must not fall as their level rises. */
    public static Distribution ofQuantiles(Map<Double, Double> levelToValue) {
        SortedMap<Double, Double> sorted = new TreeMap<>(levelToValue);
        return checked(
                sorted.keySet().stream().mapToDouble(Levels::checked).toArray(),
                sorted.values().stream().mapToDouble(value -> value).toArray());
    }

    /** From rising levels, and as many values. */
    public static Distribution ofQuantiles(List<Double> levels, List<Double> values) {
        if (levels.size() != values.size()) {
            throw new InvalidInputException(
                    "There are " + levels.size() + " levels, but " + values.size() + " quantiles.");
        }
        Map<Double, Double> knots = new TreeMap<>();
        for (int i = 0; i < levels.size(); i++) {
            knots.put(levels.get(i), values.get(i));
        }
        return ofQuantiles(knots);
    }

    /** From an 80% interval, and a number within it that is taken as the median. */
    public static Distribution ofInterval(double low, double middle, double high) {
        return checked(new double[] {0.1, 0.5, 0.9}, new double[] {low, middle, high});
    }

    /** From a quantile function, which is asked at {@link Levels#FINE}. */
    public static Distribution tabulate(DoubleUnaryOperator quantile) {
        double[] values = new double[FINE.length];
        for (int i = 0; i < values.length; i++) {
            // Rounding can make a computed quantile fall by a hair.
            values[i] = Math.max(quantile.applyAsDouble(FINE[i]), i == 0 ? -Double.MAX_VALUE : values[i - 1]);
        }
        return checked(FINE, values);
    }

    /** A variance of zero gives certainty. */
    public static Distribution normal(double mean, double variance) {
        double reach = NORMAL_80 * Math.sqrt(variance);
        return checked(new double[] {0.1, 0.5, 0.9}, new double[] {mean - reach, mean, mean + reach});
    }

    /** The parts' probabilities, mixed equally, which widens them by their disagreement. Needs at least one part. */
    public static Distribution mixture(List<Distribution> parts) {
        if (parts.stream().distinct().count() == 1) {
            return parts.get(0);
        }
        Bounds widest = parts.stream()
                .map(Distribution::bounds)
                .reduce((a, b) ->
                        new Bounds(Math.min(a.min(), b.min()), Math.max(a.max(), b.max()), a.whole() && b.whole()))
                .orElseThrow();
        return tabulate(level -> mixedQuantile(parts, level)).within(widest);
    }

    private static double mixedQuantile(List<Distribution> parts, double level) {
        var ends = parts.stream().mapToDouble(part -> part.quantile(level)).summaryStatistics();
        double low = ends.getMin();
        double high = ends.getMax();
        for (int i = 0; i < HALVINGS; i++) {
            double middle = low + (high - low) / 2;
            if (parts.stream()
                            .mapToDouble(part -> part.probabilityBelow(middle))
                            .sum()
                    < level * parts.size()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Distribution checked(double[] levels, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InvalidInputException("The quantile at " + levels[i] + " is not a finite number.");
            }
            if (i > 0 && values[i] < values[i - 1]) {
                throw new InvalidInputException("The quantile at " + levels[i] + " is " + values[i] + ", below the "
                        + values[i - 1] + " at a lower level. Quantiles must rise with their level.");
            }
        }
        if (values.length < 2) {
            throw new InvalidInputException("Give at least two quantiles, such as those at 0.1 and 0.9.");
        }
        return new Distribution(levels, values, Bounds.NONE);
    }

    /** The same knots under these bounds, in place of its own. */
    public Distribution within(Bounds bounds) {
        return new Distribution(levels, values, bounds);
    }

    /**
     * The distribution of a function of the number, such as the same belief in another unit. It is exact at its own
     * levels and at {@link Levels#FINE}, and has no bounds until it is given some.
     *
     * @param rising must never fall
     */
    public Distribution map(DoubleUnaryOperator rising) {
        SortedMap<Double, Double> mapped = quantiles(Levels.FINE);
        mapped.putAll(quantiles(knots().keySet()));
        mapped.replaceAll((level, value) -> rising.applyAsDouble(value));
        return ofQuantiles(mapped);
    }

    public Bounds bounds() {
        return bounds;
    }

    /** The quantiles as given, before any bound. These and the bounds are all there is to store. */
    public SortedMap<Double, Double> knots() {
        SortedMap<Double, Double> knots = new TreeMap<>();
        for (int i = 0; i < levels.length; i++) {
            knots.put(levels[i], values[i]);
        }
        return Collections.unmodifiableSortedMap(knots);
    }

    public double quantile(double level) {
        int found = Arrays.binarySearch(levels, Levels.checked(level));
        return bounds.nearest(found >= 0 ? values[found] : line().valueAt(level, Levels.normalScore(level)));
    }

    /** A new map of level to value. */
    public SortedMap<Double, Double> quantiles(Collection<Double> wanted) {
        SortedMap<Double, Double> quantiles = new TreeMap<>();
        wanted.forEach(level -> quantiles.put(level, quantile(level)));
        return quantiles;
    }

    /** The chance of less than the value, which for a count or at a bound differs from that of at most the value. */
    public double probabilityBelow(double value) {
        if (value <= bounds.min() || value > bounds.max()) {
            return value <= bounds.min() ? 0 : 1;
        }
        return line().probabilityBelow(bounds.whole() ? Math.ceil(value) - 0.5 : value);
    }

    /** The chance of more than the value. */
    public double probabilityAbove(double value) {
        return 1 - probabilityBelow(Math.nextUp(value));
    }

    public double mean() {
        return line().moments(bounds).mean();
    }

    public double variance() {
        return line().moments(bounds).variance();
    }

    private QuantileLine line() {
        return new QuantileLine(levels, values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Distribution that
                && Arrays.equals(levels, that.levels)
                && Arrays.equals(values, that.values)
                && bounds.equals(that.bounds);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(levels), Arrays.hashCode(values), bounds);
    }

    @Override
    public String toString() {
        return "Distribution" + knots() + (bounds.equals(Bounds.NONE) ? "" : " within " + bounds);
    }
}
