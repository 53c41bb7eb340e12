package org.nstar.engine.distribution;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.series.Series;

/**
 * What an operator has said of a series' values. What is left unsaid is assumed from its history: a floor of zero if it
 * has never been negative, and a count if it has also been whole for a dozen periods or more.
 *
 * @param min negative infinity lifts the assumed floor
 */
public record StatedBounds(OptionalDouble min, OptionalDouble max, Optional<Boolean> count) {
    public static final StatedBounds NONE =
            new StatedBounds(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());

    private static final int FEWEST_COUNTS = 12;

    public StatedBounds {
        bounds(min, max, count);
    }

    /** With nothing assumed. */
    public Bounds stated() {
        return bounds(min, max, count);
    }

    /** With the assumptions that this history bears out. */
    public Bounds orAssumed(Series history) {
        boolean floor = assumesFloor(history);
        Bounds stated = stated();
        double least = floor ? 0 : stated.min();
        double[] values = known(history);
        boolean counted = least >= 0
                && Math.ceil(least) <= stated.max()
                && values.length >= FEWEST_COUNTS
                && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        return new Bounds(least, stated.max(), count.orElse(counted));
    }

    public boolean assumesFloor(Series history) {
        return min.isEmpty()
                && stated().max() > 0
                && Arrays.stream(known(history)).allMatch(value -> value >= 0);
    }

    private static double[] known(Series history) {
        return Arrays.stream(history.toArray()).filter(Double::isFinite).toArray();
    }

    private static Bounds bounds(OptionalDouble min, OptionalDouble max, Optional<Boolean> count) {
        boolean whole = count.orElse(false);
        return new Bounds(
                min.orElse(whole ? 0 : Double.NEGATIVE_INFINITY), max.orElse(Double.POSITIVE_INFINITY), whole);
    }
}
