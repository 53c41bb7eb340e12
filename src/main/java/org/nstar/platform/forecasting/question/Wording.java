package org.nstar.platform.forecasting.question;

import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Row;
import org.nstar.platform.forecasting.series.SeriesInfo;

/** What a question forecasts, in the words and the unit that people are asked in. */
public record Wording(String seriesName, String seriesUnit, Frequency frequency, Target target, int horizon) {
    /** The columns that {@link #read} needs, from {@code question q} and {@code series}. */
    public static final String COLUMNS =
            "series.name as series_name, series.unit, series.frequency, q.target, q.horizon";

    private static final Set<String> PERCENT = Set.of("%", "percent", "per cent");

    public static Wording of(Question.Subject subject, SeriesInfo series) {
        return new Wording(series.name(), series.unit(), series.frequency(), subject.target(), subject.horizon());
    }

    public static Wording read(Row row) {
        return new Wording(
                row.getString("series_name"),
                row.getString("unit"),
                row.getEnum("frequency", Frequency.class),
                row.getEnum("target", Target.class),
                row.getInt("horizon"));
    }

    /** The unit of an answer. */
    public String unit() {
        if (target.isRatio()) {
            return "%";
        }
        return isLevel() ? seriesUnit : errorUnit();
    }

    /** The unit of the difference between two answers. */
    public String errorUnit() {
        return target.isRatio() || PERCENT.contains(seriesUnit.toLowerCase(Locale.ROOT))
                ? "percentage points"
                : seriesUnit;
    }

    public boolean isLevel() {
        return target.isLevel();
    }

    /** As in {@code 12 months}. */
    public String span() {
        return frequency.count(horizon);
    }

    /** As in {@code CPI, change over 12 months}. */
    public String measure() {
        return target == Target.LEVEL ? seriesName : seriesName + ", " + quantity();
    }

    /** As in {@code change over 12 months}. */
    public String quantity() {
        return switch (target) {
            case LEVEL -> "value";
            case CHANGE, PERCENT_CHANGE, LOG_CHANGE -> "change over " + span();
            case YEAR_ON_YEAR -> "change on a year before";
            case YEAR_MEAN -> "mean of the year";
            case YEAR_SUM -> "sum of the year";
            case YEAR_GROWTH -> "growth of the year's mean";
        };
    }

    /** What tells it from its series' other questions, as in {@code 3 months ahead}. */
    public String reach() {
        if (!target.isCalendar()) {
            return target == Target.LEVEL
                    ? span() + " ahead"
                    : target == Target.YEAR_ON_YEAR ? quantity() + ", " + span() + " ahead" : quantity();
        }
        String year = horizon == 1 ? "this year" : horizon == 2 ? "next year" : "in " + (horizon - 1) + " years";
        return (target == Target.YEAR_MEAN ? "mean " : target == Target.YEAR_SUM ? "sum " : "growth ") + year;
    }

    /** The period or calendar year that a round from this origin forecasts. */
    public Period targetPeriod(Period origin) {
        return target.subject(origin, horizon);
    }

    /** Of its target periods, and so of its charts. */
    public Frequency targetFrequency() {
        return target.isCalendar() ? Frequency.ANNUAL : frequency;
    }

    public String ask(Period origin) {
        String end = targetPeriod(origin).inWords();
        if (target == Target.YEAR_MEAN || target == Target.YEAR_SUM) {
            return "What will the " + (target == Target.YEAR_SUM ? "sum" : "mean") + " of " + seriesName + " be over "
                    + end + "?";
        }
        if (target == Target.YEAR_GROWTH) {
            return "By what percentage will the mean of " + seriesName + " over " + end
                    + " differ from that of the year before?";
        }
        if (target == Target.YEAR_ON_YEAR) {
            return "By what percentage will " + seriesName + " in " + end + " differ from a year before?";
        }
        if (isLevel()) {
            return "What will " + seriesName + " be in " + end + "?";
        }
        return (target.isRatio() ? "By what percentage" : "By how much") + " will " + seriesName + " change from "
                + origin.inWords() + " to " + end + "?";
    }

    /** Which release settles a round, as in {@code the first release for March 2027}. */
    public String settledBy(Period forecast, int settleAfter) {
        Period targetPeriod = target.isCalendar()
                ? Period.firstOf(frequency, forecast.index() + 1).minus(1)
                : forecast;
        return settleAfter == 0
                ? "the first release for " + targetPeriod.inWords()
                : "the value for " + targetPeriod.inWords() + " as it stands when "
                        + targetPeriod.plus(settleAfter).inWords() + " is first released";
    }

    /** How much history sets the scene: five years or four horizons, within what a small chart can show. */
    public int periodsToShow() {
        return Math.max(
                4 * horizon, Math.min(104, Math.max(15, 5 * targetFrequency().periodsPerYear())));
    }

    /** What the right answer was for each target period, wherever the series can tell. */
    public NavigableMap<Period, Double> pastOutcomes(Series series) {
        NavigableMap<Period, Double> outcomes = new TreeMap<>();
        for (Period end : series.toMap().keySet()) {
            int ahead = target.isCalendar() ? 1 : horizon;
            Period origin = end.minus(ahead);
            target.outcome(series, origin, ahead)
                    .ifPresent(value -> outcomes.put(target.subject(origin, ahead), target.toAsked(value)));
        }
        return outcomes;
    }

    /** The series' value that an answer implies. */
    public double impliedLevel(double originValue, double response) {
        return target.impliedLevel(originValue, target.fromAsked(response));
    }
}
