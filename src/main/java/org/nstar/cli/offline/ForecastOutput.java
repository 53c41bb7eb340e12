package org.nstar.cli.offline;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.terminal.Output;
import org.nstar.cli.terminal.TextTable;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.machine.ModelStore;
import org.nstar.engine.machine.Prediction;
import org.nstar.format.export.TidyTable;
import org.nstar.format.report.ForecastReport;
import org.nstar.format.report.SeriesForecast;
import org.nstar.format.report.SeriesForecast.Step;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where and how {@code nstar forecast} gives its results. */
final class ForecastOutput {
    private static final int MOST_LEVELS = 200;
    private static final int MOST_NOTES = 10;

    @Option(
            names = "--quantiles",
            split = ",",
            paramLabel = "LEVEL",
            description = "The quantiles to give, such as 0.05,0.5,0.95 (default: 0.1 to 0.9).")
    private @Nullable List<Double> quantiles;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the forecasts as a table: .csv, .parquet or .xlsx.")
    private @Nullable Path table;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write one self-contained HTML page of fan charts.")
    private @Nullable Path page;

    @Mixin
    private Output output;

    record Model(String key, Map<String, String> provenance) {}

    record Result(
            String series,
            String machine,
            String origin,
            String targetPeriod,
            String target,
            int horizon,
            long seed,
            double mean,
            double variance,
            double lower80,
            double upper80,
            Map<Level, Double> quantiles,
            @Nullable Double outcome,
            List<String> notes,
            List<Model> models) {}

    /** A key that sorts as a number and is written without an exponent. */
    record Level(double value) implements Comparable<Level> {
        @Override
        public int compareTo(Level other) {
            return Double.compare(value, other.value);
        }

        @Override
        public String toString() {
            return Figures.plain(value);
        }
    }

    /** The results are made one at a time as they are written. */
    record Results(Stream<Result> forecasts, List<SeriesSet.Failure> failures) {}

    PrintWriter remarks() {
        return output.remarks();
    }

    /** Checks the options at once, before any long work, and returns what writes the files that were asked for. */
    Consumer<ForecastReport> files(String subject, List<Path> inputs) {
        List<Double> levels = levels();
        Consumer<ForecastReport> writer = report -> {};
        if (table != null) {
            OutputFile file = new OutputFile("The table", table, inputs);
            TableWriter format = format(table);
            writer = report -> file.write(out -> format.write(report.table(levels), out));
        }
        if (page != null) {
            if (table != null
                    && table.toAbsolutePath()
                            .normalize()
                            .equals(page.toAbsolutePath().normalize())) {
                throw new InvalidInputException("--out and --report name the same file. Give each its own.");
            }
            OutputFile file = new OutputFile("The report", page, inputs);
            writer = writer.andThen(report -> file.write(report.html(subject).getBytes(StandardCharsets.UTF_8)));
        }
        return writer.andThen(report -> Stream.of(table, page)
                .filter(Objects::nonNull)
                .forEach(path -> remarks().println("Wrote " + path + ".")));
    }

    private interface TableWriter {
        void write(TidyTable table, OutputStream out) throws IOException;
    }

    private static TableWriter format(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "csv" -> TidyTable::writeCsv;
            case "parquet" -> TidyTable::writeParquet;
            case "xlsx" -> TidyTable::writeXlsx;
            default ->
                throw new InvalidInputException(
                        "The name of " + path + " does not tell its format. End it in .csv, .parquet or .xlsx.");
        };
    }

    private List<Double> levels() {
        List<Double> levels = quantiles == null
                ? Levels.DECILES
                : quantiles.stream().map(Levels::checked).distinct().sorted().toList();
        if (levels.isEmpty() || levels.size() > MOST_LEVELS) {
            throw new InvalidInputException(
                    "--quantiles takes 1 to " + MOST_LEVELS + " levels, not " + levels.size() + ".");
        }
        return levels;
    }

    /** One series at one horizon. */
    void printOne(SeriesForecast forecast, long seed, ModelStore store) {
        Result result = result(forecast, forecast.steps().get(0), levels(), seed, store);
        output.print(result, out -> {
            TextTable lines = new TextTable("machine", result.machine());
            lines.add("target", result.target());
            lines.add("periods", result.origin() + " to " + result.targetPeriod());
            lines.add("mean", figure(result.mean()));
            lines.add("variance", figure(result.variance()));
            lines.add("80% interval", figure(result.lower80()) + " to " + figure(result.upper80()));
            if (quantiles != null) {
                result.quantiles().forEach((level, value) -> lines.add("quantile " + level, figure(value)));
            }
            if (result.outcome() != null) {
                lines.add("outcome", figure(result.outcome()));
            }
            lines.print(out);
            result.notes().forEach(out::println);
        });
    }

    /** A table that went to a file is not printed too, unless as JSON. */
    void printAll(ForecastReport report, long seed, ModelStore store) {
        List<Double> levels = levels();
        Stream<Result> results = report.forecasts().stream()
                .flatMap(
                        forecast -> forecast.steps().stream().map(step -> result(forecast, step, levels, seed, store)));
        output.print(new Results(results, report.failures()), out -> {
            if (table == null) {
                text(report, quantiles == null ? List.of(0.1, 0.5, 0.9) : levels)
                        .print(out);
            }
            Map<Note, List<String>> notes = report.notes();
            notes.entrySet().stream()
                    .limit(MOST_NOTES)
                    .forEach(note -> out.println(Text.list(note.getValue()) + ": " + note.getKey()));
            if (notes.size() > MOST_NOTES) {
                out.println("--json lists all " + notes.size() + " notes.");
            }
        });
    }

    private static TextTable text(ForecastReport report, List<Double> levels) {
        TextTable lines = new TextTable(Stream.concat(
                        Stream.of("series", "target", "period", "mean"),
                        levels.stream().map(level -> "q" + Figures.plain(level)))
                .toArray(String[]::new));
        for (SeriesForecast forecast : report.forecasts()) {
            for (Step step : forecast.steps()) {
                Prediction prediction = step.prediction();
                lines.add(Stream.concat(
                                Stream.of(
                                        forecast.label(),
                                        forecast.target().label(),
                                        forecast.subject(step).label(),
                                        figure(prediction.mean())),
                                levels.stream()
                                        .map(level ->
                                                figure(prediction.distribution().quantile(level))))
                        .toArray(String[]::new));
            }
        }
        return lines;
    }

    private static Result result(SeriesForecast forecast, Step step, List<Double> levels, long seed, ModelStore store) {
        Prediction prediction = step.prediction();
        Distribution distribution = prediction.distribution();
        Map<Level, Double> quantiles = new TreeMap<>();
        levels.forEach(level -> quantiles.put(new Level(level), distribution.quantile(level)));
        return new Result(
                forecast.label(),
                prediction.machine(),
                forecast.origin().toString(),
                forecast.subject(step).toString(),
                forecast.target().label(),
                step.horizon(),
                seed,
                prediction.mean(),
                prediction.variance(),
                distribution.quantile(0.1),
                distribution.quantile(0.9),
                quantiles,
                step.outcome().isPresent() ? step.outcome().getAsDouble() : null,
                Note.inEnglish(prediction.notes()),
                prediction.models().stream()
                        .map(key -> new Model(
                                key, new TreeMap<>(store.find(key).orElseThrow().provenance())))
                        .toList());
    }

    /** Five significant digits, or all those before the point. */
    private static String figure(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        int digits = Math.max(5, Math.min(15, exact.precision() - exact.scale()));
        return exact.round(new MathContext(digits)).toString();
    }
}
