package org.nstar.engine.series;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.nstar.engine.InvalidInputException;

/**
 * The periods that a target is computed from, each counted from the origin: 0 is the origin, 1 the first unknown
 * period, and -1 the one before the origin. Both ends of a range are included.
 *
 * @param baseFirst with {@code baseLast}, the periods that it is compared with; none for a level
 */
public record TargetWindow(Target target, int first, int last, int baseFirst, int baseLast) {
    public static TargetWindow of(Target target, Period origin, int horizon) {
        if (!target.isCalendar()) {
            int base =
                    target == Target.YEAR_ON_YEAR ? horizon - origin.frequency().periodsPerYear() : 0;
            return new TargetWindow(target, horizon, horizon, base, target.isLevel() ? base - 1 : base);
        }
        int year = target.subject(origin, horizon).index();
        int first = start(year, origin);
        return new TargetWindow(
                target,
                first,
                start(year + 1, origin) - 1,
                target.isLevel() ? first : start(year - 1, origin),
                first - 1);
    }

    private static int start(int year, Period origin) {
        return Period.firstOf(origin.frequency(), year).periodsSince(origin);
    }

    public boolean reads(int period) {
        return (period >= first && period <= last) || (period >= baseFirst && period <= baseLast);
    }

    /** The target's value, if the series has these values. */
    public double valueOn(IntToDoubleFunction path) {
        double end = sum(path, first, last) / (target == Target.YEAR_SUM ? 1 : last - first + 1);
        return target.isLevel()
                ? end
                : target.between(sum(path, baseFirst, baseLast) / (baseLast - baseFirst + 1), end);
    }

    /**
     * By how much a unit more in each unknown period would raise the target's value, near this path; for a ratio, its
     * logarithm. The index is the period, so the first element is zero.
     */
    public double[] slopes(IntToDoubleFunction path) {
        double[] slopes = new double[last + 1];
        double divisor = target.isRatio() ? sum(path, first, last) : target == Target.YEAR_MEAN ? last - first + 1 : 1;
        Arrays.fill(slopes, Math.max(1, first), last + 1, 1 / divisor);
        if (baseLast >= Math.max(1, baseFirst)) {
            Arrays.fill(slopes, Math.max(1, baseFirst), baseLast + 1, -1 / sum(path, baseFirst, baseLast));
        }
        return slopes;
    }

    /**
     * The values up to the origin, which is the history's last period, with a straight line across any gap. The
     * function is for {@link #baseFirst} to 0.
     */
    public IntToDoubleFunction known(Series history) {
        if (-baseFirst >= history.length()) {
            throw new InvalidInputException("The target " + target.label() + " needs the values from "
                    + history.last().plus(baseFirst) + ", but the series starts in " + history.first()
                    + ". Give a longer series, or a later horizon.");
        }
        double[] values = history.toBridgedArray();
        return ahead -> values[values.length - 1 + ahead];
    }

    private static double sum(IntToDoubleFunction path, int from, int to) {
        double sum = path.applyAsDouble(from);
        for (int ahead = from + 1; ahead <= to; ahead++) {
            sum += path.applyAsDouble(ahead);
        }
        return sum;
    }
}
