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
        return target == Target.LEVEL;
    }

    /** As in {@code 12 months}. */
    public String span() {
        return frequency.count(horizon);
    }

    /** As in {@code CPI, change over 12 months}. */
    public String measure() {
        return isLevel() ? seriesName : seriesName + ", change over " + span();
    }

    public String ask(Period origin) {
        String end = origin.plus(horizon).inWords();
        if (isLevel()) {
            return "What will " + seriesName + " be in " + end + "?";
        }
        return (target.isRatio() ? "By what percentage" : "By how much") + " will " + seriesName + " change from "
                + origin.inWords() + " to " + end + "?";
    }

    /** Which release settles a round, as in {@code the first release for March 2027}. */
    public String settledBy(Period targetPeriod, int settleAfter) {
        return settleAfter == 0
                ? "the first release for " + targetPeriod.inWords()
                : "the value for " + targetPeriod.inWords() + " as it stands when "
                        + targetPeriod.plus(settleAfter).inWords() + " is first released";
    }

    /** How much history sets the scene: five years or four horizons, within what a small chart can show. */
    public int periodsToShow() {
        return Math.max(4 * horizon, Math.min(104, Math.max(15, 5 * frequency.periodsPerYear())));
    }

    /** What the right answer was for each target period, wherever the series can tell. */
    public NavigableMap<Period, Double> pastOutcomes(Series series) {
        NavigableMap<Period, Double> outcomes = new TreeMap<>();
        for (Period end : series.toMap().keySet()) {
            target.outcome(series, end.minus(horizon), horizon)
                    .ifPresent(value -> outcomes.put(end, target.toAsked(value)));
        }
        return outcomes;
    }

    /** The series' value that an answer implies. */
    public double impliedLevel(double originValue, double response) {
        return target.impliedLevel(originValue, target.fromAsked(response));
    }
}
