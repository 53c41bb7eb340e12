package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/**
 * Turns a problem's other series into standardised columns, with a row for each period of the history. A row holds the
 * latest value known in that period, given the publication lag that the input has at the origin.
 */
final class Inputs {
    private static final int FEWEST_VALUES = 8;
    /** The mean squared change as a share of the variance, at an autocorrelation of 0.9. */
    private static final double PERSISTENT = 0.2;

    /** @param differenced a trend or a slow wander would leave the range seen in training, so its change is used */
    private record Column(String name, boolean differenced, double mean, double deviation) {}

    private final List<Column> columns = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();

    /** Learns each column's form and scale from the rows up to index {@code last}. */
    Inputs(ForecastInput forecastInput, int last) {
        forecastInput.inputs().forEach((name, input) -> {
            SummaryStatistics levels = summary(aligned(forecastInput, input, false), last);
            SummaryStatistics changes = summary(aligned(forecastInput, input, true), last);
            boolean differenced = changes.getSumsq() / changes.getN() < PERSISTENT * levels.getVariance();
            SummaryStatistics used = differenced ? changes : levels;
            double deviation = used.getStandardDeviation();
            if (used.getN() < FEWEST_VALUES || deviation == 0 || !Double.isFinite(deviation)) {
                notes.add(Note.of("noteInputLeftOut", name));
                return;
            }
            columns.add(new Column(name, differenced, used.getMean(), deviation));
            if (Arrays.stream(input.toArray()).anyMatch(Double::isNaN)) {
                notes.add(Note.of("noteInputGaps", name));
            }
            if (forecastInput.lag(input) > input.frequency().periodsPerYear()) {
                notes.add(Note.of(
                        "noteInputLate", name, input.last(), input.frequency().span(forecastInput.lag(input))));
            }
            if (used.getN() < last / 2) {
                notes.add(Note.of("noteInputStarts", name, input.first()));
            }
        });
    }

    private static SummaryStatistics summary(double[] values, int last) {
        SummaryStatistics summary = new SummaryStatistics();
        Arrays.stream(values, 0, last + 1).filter(Double::isFinite).forEach(summary::addValue);
        return summary;
    }

    /** NaN before the input starts. */
    private static double[] aligned(ForecastInput forecastInput, Series input, boolean differenced) {
        double[] values = input.toArray();
        for (int i = 1; i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? values[i - 1] : values[i];
        }
        Period start = input.first().plus(forecastInput.lag(input));
        double[] rows = new double[forecastInput.history().length()];
        for (int t = 0; t < rows.length; t++) {
            int i = ForecastInput.lastEndedBy(forecastInput.history().first().plus(t), input)
                    .periodsSince(start);
            rows[t] = i < (differenced ? 1 : 0) ? Double.NaN : values[i] - (differenced ? values[i - 1] : 0);
        }
        return rows;
    }

    List<double[]> columns(ForecastInput forecastInput) {
        List<double[]> all = new ArrayList<>();
        for (Column column : columns) {
            Series input = forecastInput.inputs().get(column.name());
            if (input == null) {
                throw new InvalidInputException("The model was trained with the input " + column.name()
                        + ", which has no value by " + forecastInput.origin() + ". Choose a later origin.");
            }
            all.add(Arrays.stream(aligned(forecastInput, input, column.differenced()))
                    .map(value -> Double.isNaN(value) ? 0 : (value - column.mean()) / column.deviation())
                    .toArray());
        }
        return all;
    }

    List<Note> notes() {
        return List.copyOf(notes);
    }

    /** For a model's provenance. */
    String describe() {
        List<String> described = columns.stream()
                .map(column -> "(" + (column.differenced() ? "change of " : "") + column.name() + " - " + column.mean()
                        + ") / " + column.deviation())
                .toList();
        return described.isEmpty() ? "none" : String.join("; ", described);
    }
}
