package org.nstar.engine.series;

import java.util.OptionalDouble;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Words;

/**
 * What is forecast about a series from an origin. A horizon counts periods, except that a calendar target's counts
 * years: 1 is the year of the first period after the origin, and 2 the next.
 */
public enum Target {
    LEVEL,
    CHANGE,
    PERCENT_CHANGE,
    /** The difference of natural logarithms, times 100. */
    LOG_CHANGE,
    /** The percent change over the year that ends at the horizon: the rate in that year, not up to it. */
    YEAR_ON_YEAR,
    /** The mean of a calendar year's values. */
    YEAR_MEAN,
    YEAR_SUM,
    /** The percent change of a calendar year's mean from that of the year before. */
    YEAR_GROWTH;

    /** As in {@code log-change}. */
    public String label() {
        return Words.label(this);
    }

    public static Target named(String label) {
        for (Target target : values()) {
            if (target.label().equalsIgnoreCase(label.strip())) {
                return target;
            }
        }
        throw new InvalidInputException(
                "'" + label + "' is not a target. Choose level, change, percent-change, log-change, year-on-year,"
                        + " year-mean, year-sum or year-growth.");
    }

    /** Whether the target is a ratio of two values, and so needs a series that stays above zero. */
    public boolean isRatio() {
        return this == PERCENT_CHANGE || this == LOG_CHANGE || this == YEAR_ON_YEAR || this == YEAR_GROWTH;
    }

    /** Whether it is compared with no earlier value. */
    public boolean isLevel() {
        return this == LEVEL || this == YEAR_MEAN || this == YEAR_SUM;
    }

    /** Whether it is about a calendar year, so that its horizon counts years. */
    public boolean isCalendar() {
        return this == YEAR_MEAN || this == YEAR_SUM || this == YEAR_GROWTH;
    }

    /** Whether it needs no values but those at the origin and at the horizon. */
    public boolean isFromOrigin() {
        return !isCalendar() && this != YEAR_ON_YEAR;
    }

    /** The period or calendar year that is forecast. */
    public Period subject(Period origin, int horizon) {
        return isCalendar() ? Period.year(origin.plus(1).calendarYear() + horizon - 1) : origin.plus(horizon);
    }

    /** The series' period whose release completes the outcome. */
    public Period lastPeriod(Period origin, int horizon) {
        return origin.plus(TargetWindow.of(this, origin, horizon).last());
    }

    /** The target's value for a move from {@code start} to {@code end}. Not finite where a ratio is undefined. */
    public double between(double start, double end) {
        return switch (this) {
            case LEVEL, YEAR_MEAN, YEAR_SUM -> end;
            case CHANGE -> end - start;
            case PERCENT_CHANGE, YEAR_ON_YEAR, YEAR_GROWTH -> 100 * (end / start - 1);
            case LOG_CHANGE -> 100 * Math.log(end / start);
        };
    }

    /** The series' value that {@code value} of the target implies; the inverse of {@link #between}. */
    public double impliedLevel(double start, double value) {
        return switch (this) {
            case LEVEL, YEAR_MEAN, YEAR_SUM -> value;
            case CHANGE -> start + value;
            case PERCENT_CHANGE, YEAR_ON_YEAR, YEAR_GROWTH -> start * (1 + value / 100);
            case LOG_CHANGE -> start * Math.exp(value / 100);
        };
    }

    /**
     * What came true from {@code origin}. Empty while a value that it needs is unknown, or where it is undefined. In a
     * calendar year, or as the start of a year-on-year rate, a single missing period counts as the mean of its two
     * neighbours.
     */
    public OptionalDouble outcome(Series series, Period origin, int horizon) {
        double value = TargetWindow.of(this, origin, horizon).valueOn(ahead -> {
            Period period = origin.plus(ahead);
            boolean bridged = isCalendar() || (this == YEAR_ON_YEAR && ahead < horizon);
            return series.value(period).orElseGet(() -> bridged ? meanOfNeighbours(series, period) : Double.NaN);
        });
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private static double meanOfNeighbours(Series series, Period period) {
        return (series.value(period.minus(1)).orElse(Double.NaN)
                        + series.value(period.plus(1)).orElse(Double.NaN))
                / 2;
    }

    /** In the unit that people are asked in: they know percent, not log change. */
    public double toAsked(double value) {
        return this == LOG_CHANGE ? 100 * Math.expm1(value / 100) : value;
    }

    /** The inverse of {@link #toAsked}. Not finite for a fall of 100% or more in a log change. */
    public double fromAsked(double asked) {
        return this == LOG_CHANGE ? 100 * Math.log1p(asked / 100) : asked;
    }
}
