package org.nstar.platform.forecasting.round;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;

/** A {@link Distribution} as stored: its knots, and the bounds that it has. */
record StoredDistribution(
        List<Double> levels, List<Double> values, OptionalDouble min, OptionalDouble max, boolean whole) {
    static StoredDistribution of(Distribution distribution) {
        SortedMap<Double, Double> knots = distribution.knots();
        Bounds bounds = distribution.bounds();
        return new StoredDistribution(
                List.copyOf(knots.keySet()),
                List.copyOf(knots.values()),
                finite(bounds.min()),
                finite(bounds.max()),
                bounds.whole());
    }

    Distribution restored() {
        Map<Double, Double> knots = new HashMap<>();
        for (int i = 0; i < levels.size(); i++) {
            knots.put(levels.get(i), values.get(i));
        }
        return Distribution.ofQuantiles(knots)
                .within(new Bounds(min.orElse(Double.NEGATIVE_INFINITY), max.orElse(Double.POSITIVE_INFINITY), whole));
    }

    private static OptionalDouble finite(double bound) {
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }
}
