package org.nstar.format.report;

import static org.nstar.format.export.Column.Type.INTEGER;
import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.series.Target;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.format.export.Cells;
import org.nstar.format.export.Column;
import org.nstar.format.export.TidyTable;
import org.nstar.format.report.SeriesForecast.Step;
import org.nstar.format.series.SeriesSet;

/**
 * Forecasts of any number of series, as a table or as a page of fan charts.
 *
 * @param failures the series that have no forecast
 */
public record ForecastReport(List<SeriesForecast> forecasts, List<SeriesSet.Failure> failures) {
    /** A page of more is too heavy to open. */
    public static final int MOST_CHARTS = 500;

    private static final int FEWEST_SHOWN = 12;

    /** One series on the page. */
    public record Section(Chart chart, List<Note> notes) {}

    /**
     * Forecasts each series, by its index, on all cores. One that is refused becomes a failure. Where all are, the
     * first refusal is thrown, since the cause is then the command's.
     */
    public static ForecastReport of(SeriesSet data, IntFunction<SeriesForecast> forecast, ProgressListener progress) {
        int count = data.series().size();
        String step = "Forecasting " + count + " series";
        AtomicInteger done = new AtomicInteger();
        NavigableMap<Integer, InvalidInputException> refusals = new ConcurrentSkipListMap<>();
        List<SeriesForecast> forecasts = IntStream.range(0, count)
                .parallel()
                .<Optional<SeriesForecast>>mapToObj(index -> {
                    progress.report(step, (double) done.getAndIncrement() / count);
                    try {
                        return Optional.of(forecast.apply(index));
                    } catch (InvalidInputException e) {
                        refusals.put(index, e);
                        return Optional.empty();
                    }
                })
                .flatMap(Optional::stream)
                .toList();
        if (forecasts.isEmpty()) {
            throw refusals.firstEntry().getValue();
        }
        List<SeriesSet.Failure> failures = new ArrayList<>(data.failures());
        refusals.forEach((index, cause) ->
                failures.add(SeriesSet.Failure.of(data.series().get(index).label(), cause)));
        return new ForecastReport(forecasts, failures);
    }

    /** A row for each series and horizon, with a column for each quantile. */
    public TidyTable table(List<Double> levels) {
        List<Column> columns = new ArrayList<>(List.of(
                STRING.named("series", "The series' label."),
                STRING.named("target", "What is forecast."),
                STRING.named("origin", "The last period known."),
                INTEGER.named("horizon", "Periods ahead, or years for a calendar target."),
                STRING.named("period", "The period or year that is forecast."),
                STRING.named("machine", "What made the forecast."),
                NUMBER.named("mean", "The expected value."),
                NUMBER.named("variance", "The expected squared error of the mean.")));
        levels.forEach(level -> columns.add(NUMBER.named("q" + Figures.plain(level), "A quantile.")));
        return new TidyTable("forecasts", "A machine's forecasts.", columns, List.of("series", "horizon"), cells -> {
            for (SeriesForecast forecast : forecasts) {
                String origin = forecast.origin().label();
                for (Step step : forecast.steps()) {
                    row(forecast, origin, step, levels, cells);
                }
            }
        });
    }

    private static void row(SeriesForecast forecast, String origin, Step step, List<Double> levels, Cells cells)
            throws IOException {
        Prediction prediction = step.prediction();
        cells.text(forecast.label());
        cells.text(forecast.target().label());
        cells.text(origin);
        cells.whole(step.horizon());
        cells.text(forecast.subject(step).label());
        cells.text(prediction.machine());
        cells.number(prediction.mean());
        cells.number(prediction.variance());
        for (double level : levels) {
            cells.number(prediction.distribution().quantile(level));
        }
        cells.endRow();
    }

    /** Each note once, with the labels of the series that have it. */
    public Map<Note, List<String>> notes() {
        Map<Note, List<String>> labels = new LinkedHashMap<>();
        forecasts.forEach(forecast -> forecast.notes()
                .forEach(note ->
                        labels.computeIfAbsent(note, first -> new ArrayList<>()).add(forecast.label())));
        return labels;
    }

    /** One page that has no scripts and loads nothing. The subject is plain text. */
    public String html(String subject) {
        // What most series share is said once.
        Map<Note, Integer> shared = new LinkedHashMap<>();
        notes().forEach((note, labels) -> shared.put(note, labels.size()));
        shared.values().removeIf(count -> count * 2 <= forecasts.size());
        List<Section> sections = forecasts.stream()
                .limit(MOST_CHARTS)
                .map(forecast -> new Section(
                        fan(forecast),
                        forecast.notes().stream()
                                .filter(note -> !shared.containsKey(note))
                                .toList()))
                .toList();
        return ReportPage.of("forecast-report.html", subject)
                .data(
                        "machines",
                        forecasts.stream()
                                .flatMap(forecast -> forecast.steps().stream())
                                .map(step -> step.prediction().machine())
                                .distinct()
                                .collect(Collectors.joining(", ")))
                .data("count", forecasts.size())
                .data("sections", sections)
                .data("notes", shared)
                .data("failures", failures)
                .render();
    }

    private static Chart fan(SeriesForecast forecast) {
        Target target = forecast.target();
        List<Step> steps = forecast.steps();
        List<Point> past = past(forecast);
        // The fan opens from the origin, where a change is nothing; it is left open where a horizon was skipped.
        List<Point> start =
                past.isEmpty() || steps.get(0).horizon() > 1 ? List.of() : List.of(past.get(past.size() - 1));
        Chart chart = Chart.overPeriods(
                        forecast.label(),
                        target.label(),
                        forecast.subject(steps.get(0)).frequency())
                .line("History", Tone.OUTCOME, past);
        for (double tail : new double[] {0.25, 0.1, 0.025}) {
            List<Point> ranges = new ArrayList<>(start);
            steps.forEach(step -> ranges.add(Point.range(
                    forecast.subject(step),
                    step.prediction().distribution().quantile(tail),
                    step.prediction().distribution().quantile(1 - tail))));
            String name = Figures.percent(1 - 2 * tail);
            if (ranges.size() > 1) {
                chart.band(name, Tone.MACHINE, ranges);
            } else {
                chart.ranges(name, Tone.MACHINE, ranges);
            }
        }
        List<Point> means = new ArrayList<>(start);
        steps.forEach(step ->
                means.add(Point.at(forecast.subject(step), step.prediction().mean())));
        return (means.size() > 1
                        ? chart.line("Mean", Tone.MACHINE, means)
                        : chart.mark("Mean", Tone.MACHINE, means.get(0)))
                .dots(
                        "Outcome",
                        Tone.OUTCOME,
                        steps.stream()
                                .map(step -> Point.at(
                                        forecast.subject(step), step.outcome().orElse(Double.NaN)))
                                .toList());
    }

    /** The target's latest values, which are its outcomes at horizons of 0 and less. */
    private static List<Point> past(SeriesForecast forecast) {
        Target target = forecast.target();
        int year = target.isCalendar() ? 1 : forecast.history().frequency().periodsPerYear();
        int shown = Math.max(
                Math.max(FEWEST_SHOWN, 3 * year),
                2 * forecast.steps().get(forecast.steps().size() - 1).horizon());
        return IntStream.rangeClosed(1 - shown, 0)
                .mapToObj(horizon -> Point.at(
                        target.subject(forecast.origin(), horizon),
                        target.outcome(forecast.history(), forecast.origin(), horizon)
                                .orElse(Double.NaN)))
                .dropWhile(point -> Double.isNaN(point.low()))
                .toList();
    }
}
