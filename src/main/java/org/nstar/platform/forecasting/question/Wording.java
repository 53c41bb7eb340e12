package org.nstar.platform.forecasting.question;

import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nstar.engine.Language;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.platform.db.Row;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;

/** What a question forecasts, in the words and the unit that people are asked in. */
public record Wording(String seriesName, String seriesUnit, Frequency frequency, Target target, int horizon) {
    /** The columns that {@link #read} needs, from {@code question q} and {@code series}. */
    public static final String COLUMNS =
            "series.name as series_name, series.unit, series.frequency, q.target, q.horizon";

    private static final String FROM = "{from}";
    private static final String TO = "{to}";
    private static final Set<String> PERCENT = Set.of("%", "percent", "per cent", "prozent", "％");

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
        return isLevel() ? Messages.reworded(seriesUnit) : errorUnit();
    }

    /** The unit of the difference between two answers. */
    public String errorUnit() {
        return target.isRatio() || PERCENT.contains(seriesUnit.toLowerCase(Locale.ROOT))
                ? Messages.say("percentagePoints")
                : Messages.reworded(seriesUnit);
    }

    public boolean isLevel() {
        return target.isLevel();
    }

    /** As in {@code 12 months}. */
    public String span() {
        return frequency.span(horizon).in(Messages.language());
    }

    /** As in {@code CPI, change over 12 months}. */
    public String measure() {
        String name = Messages.reworded(seriesName);
        return target == Target.LEVEL ? name : Messages.say("measure", name, quantity());
    }

    /** As in {@code change over 12 months}. */
    public String quantity() {
        return Messages.say("quantity", target.name(), span());
    }

    /** What tells it from its series' other questions, as in {@code 3 months ahead}. */
    public String reach() {
        return target.isCalendar()
                ? Messages.say("reachInYears", target.name(), horizon - 1)
                : Messages.say("reach", target.name(), span(), quantity());
    }

    /** A question's title for the reader. */
    public String title(String stored) {
        return Messages.ownWording(stored).orElseGet(() -> usualTitle(stored));
    }

    /** Without an operator's wording of it. One that a survey made of an item's name and the {@link #reach} is made again. */
    public String usualTitle(String stored) {
        return itemLabel(stored)
                .map(label -> Messages.say("measure", Messages.reworded(label), reach()))
                .orElse(stored);
    }

    /** The item's name, in a title that a survey made. */
    public Optional<String> itemLabel(String title) {
        String ending = ", " + Messages.in(Language.ENGLISH, this::reach);
        return title.endsWith(ending)
                ? Optional.of(title.substring(0, title.length() - ending.length()))
                : Optional.empty();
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
        String from = origin.in(Messages.language());
        String to = targetPeriod(origin).in(Messages.language());
        return Messages.ownWording(askKey())
                .map(own -> own.replace(FROM, from).replace(TO, to))
                .orElseGet(() -> usualAsk(from, to));
    }

    /** What an operator's own wording of the question is kept under. */
    public String askKey() {
        return target.label() + " of " + seriesName;
    }

    /** The question without an operator's wording, written as they would write one. */
    public String usualAsk() {
        return usualAsk(FROM, TO);
    }

    private String usualAsk(String from, String to) {
        return Messages.say("ask", target.name(), Messages.reworded(seriesName), from, to);
    }

    /** A question is asked again and again, so it must leave its period to be filled in. */
    public static void checkOwnAsk(String field, String own) {
        Matcher unknown =
                Pattern.compile("\\{[^}]*}").matcher(own.replace(FROM, "").replace(TO, ""));
        if (unknown.find()) {
            throw Refusal.invalid(
                    field, "Only " + FROM + " and " + TO + " are filled in, not " + unknown.group() + ".");
        }
        if (!own.isEmpty() && !own.contains(TO)) {
            throw Refusal.invalid(field, "Put " + TO + " where the period that is forecast belongs.");
        }
    }

    /** Which release settles a round, as in {@code the first release for March 2027}. */
    public String settledBy(Period forecast, int settleAfter) {
        Period targetPeriod = target.isCalendar()
                ? Period.firstOf(frequency, forecast.index() + 1).minus(1)
                : forecast;
        return settleAfter == 0
                ? Messages.say("settledByFirst", targetPeriod)
                : Messages.say("settledByLater", targetPeriod, targetPeriod.plus(settleAfter));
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
