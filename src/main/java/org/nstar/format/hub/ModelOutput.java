package org.nstar.format.hub;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.machine.Prediction;
import org.nstar.format.table.Source;
import org.nstar.format.table.Text;

/**
 * A team's model-output file. Only quantiles are read, and they are kept exactly.
 *
 * @param otherRows how many rows are of other output types
 */
public record ModelOutput(List<Forecast> forecasts, int otherRows) {
    private static final String COLUMNS =
            "A model-output file has the hub's task columns, then output_type, output_type_id and value.";

    private static final List<String> TYPES = List.of("quantile", "mean", "median", "cdf", "pmf", "sample");

    /** Squares and sums of such numbers stay finite. */
    private static final double LARGEST = 1e100;

    /** One number that a hub asks for. */
    public record Task(LocalDate roundDate, HubPlace place, int horizon) {
        @Override
        public String toString() {
            return place + " at horizon " + horizon + " of the round " + roundDate;
        }
    }

    public record Forecast(Task task, Optional<LocalDate> targetDate, Distribution distribution) {
        public Prediction by(String machine) {
            return new Prediction(distribution.mean(), distribution.variance(), machine).withDistribution(distribution);
        }
    }

    private record Rows(int first, Optional<LocalDate> targetDate, Map<Double, Double> quantiles) {}

    /** {@code onlyTarget} stands in where the file has no column {@code target} */
    public static ModelOutput read(Source source, String dateColumn, String onlyTarget) {
        HubTable table = new HubTable(source, COLUMNS, "output_type", "output_type_id", "value");
        OptionalInt type = OptionalInt.of(table.require("output_type"));
        int date = table.require(dateColumn);
        int value = table.require("value");
        OptionalInt target = table.find("target");
        OptionalInt location = table.find("location");
        OptionalInt targetDate = table.find("target_end_date", "target_date");
        for (int row : table.rows()) {
            String written = table.text(row, type, "");
            if (!TYPES.contains(written.toLowerCase(Locale.ROOT))) {
                throw table.problem(
                        row,
                        type.getAsInt(),
                        Text.quote(written) + " is no output type. Write one of " + Text.list(TYPES) + ".");
            }
        }
        List<Integer> rows = table.rows().stream()
                .filter(row -> table.text(row, type, "").equalsIgnoreCase("quantile"))
                .toList();
        double[] horizons = table.numbers(table.require("horizon"), rows);
        double[] levels = table.numbers(table.require("output_type_id"), rows);
        double[] values = table.numbers(value, rows);
        Map<Task, Rows> tasks = new LinkedHashMap<>();
        int read = 0;
        for (int i = 0; i < rows.size(); i++) {
            int row = rows.get(i);
            // A target without a horizon, such as a season's peak, is no step ahead.
            if (Double.isNaN(horizons[i])) {
                continue;
            }
            if (horizons[i] != (int) horizons[i]) {
                throw table.problem(row, table.require("horizon"), "a horizon must be a whole number.");
            }
            if (!(Math.abs(values[i]) <= LARGEST)) {
                throw table.problem(
                        row,
                        value,
                        Double.isNaN(values[i])
                                ? "the value is missing. Fill it in, or remove the row."
                                : "a quantile must be a number between -1e100 and 1e100.");
            }
            Task task = new Task(
                    table.date(row, date),
                    new HubPlace(table.text(row, target, onlyTarget), table.text(row, location, "")),
                    (int) horizons[i]);
            Rows own = tasks.computeIfAbsent(
                    task,
                    first -> new Rows(
                            row,
                            targetDate.stream()
                                    .mapToObj(column -> table.date(row, column))
                                    .findAny(),
                            new TreeMap<>()));
            if (Double.isNaN(levels[i])) {
                throw table.problem(
                        row, table.require("output_type_id"), "the quantile's level is missing. Give one like 0.5.");
            }
            if (own.quantiles().put(levels[i], values[i]) != null) {
                throw table.problem(
                        row,
                        value,
                        "the level " + Figures.plain(levels[i]) + " comes twice for " + task + ". Keep one.");
            }
            read++;
        }
        List<Forecast> forecasts = new ArrayList<>();
        tasks.forEach((task, own) -> {
            try {
                forecasts.add(new Forecast(task, own.targetDate(), Distribution.ofQuantiles(own.quantiles())));
            } catch (InvalidInputException e) {
                throw table.problem(own.first(), value, task + " cannot be used. " + e.getMessage());
            }
        });
        return new ModelOutput(forecasts, table.rows().size() - read);
    }
}
