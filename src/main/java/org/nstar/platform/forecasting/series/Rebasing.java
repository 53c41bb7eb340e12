package org.nstar.platform.forecasting.series;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import org.nstar.engine.series.Period;

/** Tells a change of base, which multiplies every value by one factor, from a revision. Sizes are log ratios. */
final class Rebasing {
    private static final int FEWEST_SHARED = 3;
    private static final int MANY_SHARED = 12;
    private static final double MOST = 0.8;
    private static final double SMALLEST_SHIFT = 0.005;
    private static final double LARGE_SHIFT = 0.03;
    private static final double ROUNDING = 0.005;
    private static final double LEAP = 5;

    /** A lone value that is off by this much has more likely lost its decimal mark. */
    private static final double TYPO = Math.log(5);

    private Rebasing() {}

    /**
     * Whether the incoming values are on another base than the known ones.
     *
     * @param changesOnly whether {@code incoming} may leave out values that stayed the same, so that only a change to
     *     most of the history can be taken for a rebasing
     */
    static boolean between(
            NavigableMap<Period, Double> known, NavigableMap<Period, Double> incoming, boolean changesOnly) {
        double[] shifts = incoming.entrySet().stream()
                .filter(value -> known.containsKey(value.getKey()))
                .mapToDouble(value -> shift(known.getOrDefault(value.getKey(), 0.0), value.getValue()))
                .sorted()
                .toArray();
        if (shifts.length < FEWEST_SHARED) {
            return !changesOnly && leaps(known, incoming);
        }
        double typical = shifts[shifts.length / 2];
        double[] deviations =
                Arrays.stream(shifts).map(s -> Math.abs(s - typical)).sorted().toArray();
        double spread = deviations[(int) Math.ceil(MOST * deviations.length) - 1];
        double size = Math.abs(typical);
        boolean oneFactor = size > SMALLEST_SHIFT && spread < size / 4;
        if (shifts.length >= MOST * known.size()) {
            // Publishers often revise as they rebase, so over the whole history a rough factor will do.
            return oneFactor;
        }
        return oneFactor && !changesOnly && spread < ROUNDING && (size > LARGE_SHIFT || shifts.length >= MANY_SHARED);
    }

    /** With next to no periods in common, the sign of a new base is a step far beyond any that the series has made. */
    private static boolean leaps(NavigableMap<Period, Double> known, NavigableMap<Period, Double> incoming) {
        if (known.size() < MANY_SHARED
                || incoming.isEmpty()
                || known.values().stream().anyMatch(v -> v <= 0)) {
            return false;
        }
        Map.Entry<Period, Double> first = incoming.firstEntry();
        Map.Entry<Period, Double> before = known.floorEntry(first.getKey());
        if (before == null) {
            return false;
        }
        double[] values = known.values().stream().mapToDouble(v -> v).toArray();
        double largestStep = 0;
        for (int i = 1; i < values.length; i++) {
            largestStep = Math.max(largestStep, Math.abs(shift(values[i - 1], values[i])));
        }
        int steps = Math.max(1, first.getKey().periodsSince(before.getKey()));
        double leap = Math.abs(shift(before.getValue(), first.getValue()));
        return leap > LARGE_SHIFT && (incoming.size() > 1 || leap < TYPO) && leap > (LEAP + steps - 1) * largestStep;
    }

    /** NaN across a change of sign, which sorts last and passes no comparison. */
    private static double shift(double from, double to) {
        return from == to ? 0 : Math.log(to / from);
    }
}
