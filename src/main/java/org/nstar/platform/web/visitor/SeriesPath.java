package org.nstar.platform.web.visitor;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.report.ItemForecasts;
import org.nstar.platform.report.PanelFigures;

/**
 * One series' forecasts over its horizons, after what has been observed.
 *
 * @param people their own figures by round, where the survey publishes them
 */
public record SeriesPath(ItemForecasts forecasts, Optional<Series> observed, Map<Long, PanelFigures.Summary> people) {
    private static final int FEWEST_PERIODS_SHOWN = 12;

    public String label() {
        return Messages.reworded(forecasts.item().label());
    }

    public PanelFigures.@Nullable Summary peopleOf(ItemForecasts.Published number) {
        return people.get(number.roundId());
    }

    public boolean hasPeople() {
        return forecasts.numbers().stream().anyMatch(number -> people.containsKey(number.roundId()));
    }

    /** Of its horizons or, where it has none, of its calendar years. */
    public Chart fan() {
        List<ItemForecasts.Published> path = forecasts.horizons().isEmpty() ? forecasts.years() : forecasts.horizons();
        ItemForecasts.Published last = path.get(path.size() - 1);
        Wording wording = last.wording();
        boolean fromOrigin = wording.target().isFromOrigin() && !wording.isLevel();
        NavigableMap<Period, Double> past = observed.map(
                        series -> fromOrigin ? sinceOrigin(series, last) : wording.pastOutcomes(series))
                .orElseGet(TreeMap::new);
        Period origin = last.round().origin();
        Period start = wording.target().isCalendar()
                ? path.get(0).round().targetPeriod().minus(1)
                : origin;
        Function<Function<PublishedRound, Point>, List<Point>> along = point -> Stream.concat(
                        Stream.ofNullable(past.get(start)).map(value -> Point.at(start, value)),
                        path.stream().map(number -> point.apply(number.round())))
                .toList();
        int shown =
                Math.max(FEWEST_PERIODS_SHOWN, 3 * last.round().targetPeriod().periodsSince(start));
        Chart chart = Chart.overPeriods(
                        fromOrigin ? Messages.say("changeFrom", origin) : capitalised(wording.quantity()),
                        wording.unit(),
                        wording.targetFrequency())
                .line(
                        Messages.say("observed"),
                        Tone.OUTCOME,
                        Point.latest(past.headMap(last.round().targetPeriod(), true), shown))
                .dashed(
                        Messages.say("forecast"),
                        Tone.FORECAST,
                        along.apply(round -> Point.at(round.targetPeriod(), round.mean())))
                .band(
                        NumberFormats.percent(0.5),
                        Tone.FORECAST,
                        along.apply(
                                round -> Point.range(round.targetPeriod(), round.quantile(0.25), round.quantile(0.75))))
                .band(
                        NumberFormats.percent(0.8),
                        Tone.FORECAST,
                        along.apply(round -> Point.range(round.targetPeriod(), round.low(), round.high())))
                .band(
                        Messages.say("intervalOfChance", 95),
                        Tone.FORECAST,
                        along.apply(round ->
                                Point.range(round.targetPeriod(), round.quantile(0.025), round.quantile(0.975))));
        List<Point> medians = path.stream()
                .flatMap(number -> Stream.ofNullable(peopleOf(number))
                        .map(summary -> Point.at(number.round().targetPeriod(), summary.median())))
                .toList();
        return medians.isEmpty()
                ? chart
                : chart.dots(Messages.say("peoplesMedian"), Tone.PEOPLE, medians)
                        .dots(
                                Messages.say("machine"),
                                Tone.MACHINE,
                                path.stream()
                                        .map(number -> Point.at(
                                                number.round().targetPeriod(),
                                                number.round().machine()))
                                        .toList());
    }

    /** Changes over different horizons lie on one path only when all are taken from the origin. */
    private static NavigableMap<Period, Double> sinceOrigin(Series series, ItemForecasts.Published number) {
        Target target = number.wording().target();
        NavigableMap<Period, Double> changes = new TreeMap<>();
        series.value(number.round().origin())
                .ifPresent(base -> series.toMap()
                        .forEach((period, value) -> changes.put(period, target.toAsked(target.between(base, value)))));
        return changes;
    }

    private static String capitalised(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }
}
