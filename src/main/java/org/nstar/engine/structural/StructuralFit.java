package org.nstar.engine.structural;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.TargetWindow;

/** A series fitted on each scale that suits it. A quantile is the weighted mean of the scales' own. */
public final class StructuralFit {
    public static final int FEWEST_VALUES = 4;

    private final Series history;
    private final Map<ValueScale, ModelAverage> fitted = new EnumMap<>(ValueScale.class);

    /** The history must vary, and have {@link #FEWEST_VALUES}. Nothing is fitted until it is needed. */
    public StructuralFit(Series history) {
        this.history = sinceLaunch(history);
    }

    /** Without the zeros before a product's first sale, if enough is left to learn from. */
    private static Series sinceLaunch(Series history) {
        double[] values = history.toArray();
        int launch = (int)
                Arrays.stream(values).takeWhile(value -> !(Math.abs(value) > 0)).count();
        boolean enough = Arrays.stream(values)
                        .skip(launch)
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                >= FEWEST_VALUES;
        return enough ? history.since(history.first().plus(launch)) : history;
    }

    /** A ratio needs values above zero. The bounds are the series'. */
    public Distribution distribution(TargetWindow window, IntToDoubleFunction known, Bounds bounds) {
        double least =
                Arrays.stream(history.toArray()).filter(Double::isFinite).min().orElseThrow();
        boolean ratio = window.target().isRatio();
        // A ratio has no value at zero, so its series may fall only to a hundredth of its lowest.
        Bounds reachable = ratio ? new Bounds(bounds.clamp(least / 100), bounds.max(), false) : bounds;
        List<ValueScale> scales = Stream.of(ValueScale.values())
                .filter(scale -> scale == ValueScale.PLAIN || ((ratio || bounds.min() >= 0) && scale.suits(least)))
                .toList();
        List<ModelAverage> averages = scales.stream()
                .map(scale -> fitted.computeIfAbsent(scale, any -> new ModelAverage(history, scale)))
                .toList();
        double[] shares = ModelAverage.shares(
                averages.stream().mapToDouble(ModelAverage::score).toArray(), ModelAverage.trust(history.length()) / 3);
        double[] quantiles = new double[Levels.FINE.size()];
        for (int i = 0; i < shares.length; i++) {
            double[] own = averages.get(i).quantiles(window, known, reachable);
            for (int level = 0; level < quantiles.length; level++) {
                quantiles[level] += shares[i] * own[level];
            }
        }
        if (!Arrays.stream(quantiles).allMatch(quantile -> Math.abs(quantile) < 1e150)) {
            throw new InvalidInputException("The series moves too violently for the target "
                    + window.target().label()
                    + ": the forecast overflows. Check its values, or choose a shorter horizon.");
        }
        return Distribution.tabulate(level -> quantiles[Collections.binarySearch(Levels.FINE, level)]);
    }
}
