package org.nstar.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;

/**
 * The forecasts of an outside machine, in the target's unit.
 *
 * @param rows one for each origin, oldest first
 * @param notes whole sentences on how the file was understood
 */
public record ForecastTable(List<Row> rows, List<String> notes) {
    private static final String COLUMNS = "A machine's forecasts have the columns origin, mean and variance (or sd),"
            + " or origin and quantiles such as q0.1, q0.5 and q0.9.";
    private static final Pattern QUANTILE =
            Pattern.compile("(?:q|p|quantile|percentile)?[ _]?(?:(0[.,]\\d{1,6})|(\\d\\d?(?:[.,]\\d{1,4})?) ?%?)");

    /**
     * Has a mean with a variance above zero, or two or more quantiles, or both.
     *
     * @param quantiles values by probability, never falling
     */
    public record Row(
            Period origin, OptionalDouble mean, OptionalDouble variance, NavigableMap<Double, Double> quantiles) {}

    public static ForecastTable read(Source source, Frequency frequency, Choices choices) {
        Grid grid = Grids.choose(
                source, choices, sheet -> Table.closest(sheet, "origin").has("origin"));
        Table table = Table.closest(grid, "origin", "mean", "variance");
        int origin = table.require("origin", COLUMNS);
        Notes notes = new Notes();
        List<Integer> rows = table.rows(notes);
        List<Period> origins = DateColumn.periods(grid, origin, rows, frequency, choices, notes);
        Numbers numbers = new Numbers(grid, choices, notes);
        double[] means = read(numbers, table.column("mean", "forecast"), rows);
        double[] variances = read(numbers, table.column("variance", "var"), rows);
        double[] deviations = read(numbers, table.column("sd", "std", "standard deviation"), rows);
        Map<Double, double[]> quantiles = new TreeMap<>();
        levels(table).forEach((level, column) -> quantiles.put(level, numbers.read(Position.down(column, rows))));
        Map<Period, Row> byOrigin = new TreeMap<>();
        for (int i = 0; i < rows.size(); i++) {
            double variance = Double.isNaN(variances[i]) ? deviations[i] * Math.abs(deviations[i]) : variances[i];
            Row row = new Row(origins.get(i), known(means[i]), known(variance), quantilesAt(quantiles, i));
            String place = grid.name() + ", " + grid.rowName(rows.get(i));
            check(row, place);
            Row earlier = byOrigin.put(row.origin(), row);
            if (earlier != null && !earlier.equals(row)) {
                throw new InvalidInputException(place + ": a second, different forecast from " + row.origin()
                        + ". Keep one row for each origin.");
            }
        }
        return new ForecastTable(List.copyOf(byOrigin.values()), notes.toList());
    }

    private static double[] read(Numbers numbers, OptionalInt column, List<Integer> rows) {
        return column.isPresent()
                ? numbers.read(Position.down(column.getAsInt(), rows))
                : rows.stream().mapToDouble(row -> Double.NaN).toArray();
    }

    /** The column of each level between 0 and 1. Beside {@code q0.9}, {@code q1} is the maximum; beside {@code q90}, 1%. */
    private static Map<Double, Integer> levels(Table table) {
        Map<Double, Integer> levels = new TreeMap<>();
        boolean fractions = false;
        boolean percentages = false;
        int one = -1;
        for (int column = 0; column < table.keys().size(); column++) {
            Matcher name = QUANTILE.matcher(Text.fold(table.name(column)));
            if (name.matches() && probability(name) > 0) {
                if (name.group(2) != null
                        && name.group(2).matches("1([.,]0+)?")
                        && !name.group().endsWith("%")) {
                    one = column;
                } else {
                    levels.put(probability(name), column);
                    fractions |= name.group(1) != null;
                    percentages |= name.group(2) != null;
                }
            }
        }
        if (one >= 0 && (percentages || !fractions)) {
            levels.put(0.01, one);
        }
        return levels;
    }

    private static double probability(Matcher name) {
        String number = name.group(1) != null ? name.group(1) : name.group(2) + "e-2";
        return Double.parseDouble(number.replace(',', '.'));
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static NavigableMap<Double, Double> quantilesAt(Map<Double, double[]> columns, int index) {
        NavigableMap<Double, Double> quantiles = new TreeMap<>();
        columns.forEach((level, values) -> known(values[index]).ifPresent(value -> quantiles.put(level, value)));
        return Collections.unmodifiableNavigableMap(quantiles);
    }

    private static void check(Row row, String place) {
        double variance = row.variance().orElse(1);
        if (variance <= 0 || Double.isInfinite(variance)) {
            throw new InvalidInputException(place + ": the variance must be a finite number above zero. Correct it.");
        }
        if ((row.mean().isEmpty() || row.variance().isEmpty())
                && row.quantiles().size() < 2) {
            String lacking = row.mean().isEmpty() ? "mean" : "variance";
            throw new InvalidInputException(place + ": the forecast has no " + lacking + ". " + COLUMNS);
        }
        List<Double> values = new ArrayList<>(row.quantiles().values());
        if (!values.equals(values.stream().sorted().toList())) {
            throw new InvalidInputException(place + ": a higher quantile has a lower value. Check the columns' names.");
        }
    }
}
