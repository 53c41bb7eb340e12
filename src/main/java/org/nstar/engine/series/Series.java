package org.nstar.engine.series;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;

/**
 * One vintage of an indicator. It begins and ends with a known value and may have gaps between, so lags go by period
 * and never by row. Immutable.
 */
public final class Series {
    private final Period first;
    private final double[] values;

    private Series(Period first, double[] values) {
        this.first = first;
        this.values = values;
    }

    /** Values of consecutive periods, with NaN for a gap. Gaps at either end are dropped. */
    public static Series of(Period first, double... values) {
        int from = 0;
        int to = values.length;
        while (from < to && Double.isNaN(values[from])) {
            from++;
        }
        while (from < to && Double.isNaN(values[to - 1])) {
            to--;
        }
        if (from == to) {
            throw new InvalidInputException("The series has no values.");
        }
        for (int i = from; i < to; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InvalidInputException("The value for " + first.plus(i) + " is not a finite number.");
            }
        }
        return new Series(first.plus(from), Arrays.copyOfRange(values, from, to));
    }

    public static Series of(Map<Period, Double> values) {
        if (values.isEmpty()) {
            throw new InvalidInputException("The series has no values.");
        }
        NavigableMap<Period, Double> sorted = new TreeMap<>(values);
        Period first = sorted.firstKey();
        double[] dense = new double[sorted.lastKey().periodsSince(first) + 1];
        Arrays.fill(dense, Double.NaN);
        sorted.forEach((period, value) -> dense[period.periodsSince(first)] = value);
        return of(first, dense);
    }

    /** With its weeks under these names. */
    public Series named(WeekNames names) {
        return new Series(first.named(names), values);
    }

    public Frequency frequency() {
        return first.frequency();
    }

    public Period first() {
        return first;
    }

    public Period last() {
        return first.plus(values.length - 1);
    }

    /** The number of periods from first to last, gaps included. */
    public int length() {
        return values.length;
    }

    /** Empty in a gap and outside the series. */
    public OptionalDouble value(Period period) {
        int i = period.periodsSince(first);
        return i < 0 || i >= values.length || Double.isNaN(values[i])
                ? OptionalDouble.empty()
                : OptionalDouble.of(values[i]);
    }

    /** A copy of the values from first to last, with NaN for a gap. */
    public double[] toArray() {
        return values.clone();
    }

    /** As {@link #toArray}, with a straight line across each gap. */
    public double[] toBridgedArray() {
        double[] filled = values.clone();
        for (int known = 0, t = 1; t < filled.length; t++) {
            if (!Double.isNaN(filled[t])) {
                for (int gap = known + 1; gap < t; gap++) {
                    filled[gap] = filled[known] + (filled[t] - filled[known]) * (gap - known) / (t - known);
                }
                known = t;
            }
        }
        return filled;
    }

    /** The known values, oldest first. */
    public NavigableMap<Period, Double> toMap() {
        NavigableMap<Period, Double> known = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                known.put(first.plus(i), values[i]);
            }
        }
        return known;
    }

    /** Without the periods after {@code last}. */
    public Series upTo(Period last) {
        int count = last.periodsSince(first) + 1;
        if (count <= 0) {
            throw new InvalidInputException(
                    "The series starts in " + first + ", so it has nothing up to " + last + ".");
        }
        return count >= values.length ? this : of(first, Arrays.copyOf(values, count));
    }

    /** Without the periods before {@code start}. */
    public Series since(Period start) {
        int skipped = start.periodsSince(first);
        if (skipped >= values.length) {
            throw new InvalidInputException(
                    "The series ends in " + last() + ", so it has nothing since " + start + ".");
        }
        return skipped <= 0 ? this : of(first.plus(skipped), Arrays.copyOfRange(values, skipped, values.length));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series that && first.equals(that.first) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * first.index() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "Series[" + first + ".." + last() + "]";
    }
}
