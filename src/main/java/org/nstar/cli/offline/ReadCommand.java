package org.nstar.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.terminal.Output;
import org.nstar.engine.Figures;
import org.nstar.format.export.CsvWriter;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "read", description = "Print a series as nstar understands it.")
public final class ReadCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A CSV, TSV or xlsx file.")
    private Path path;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Print the vintage that stood on this day, like 2021-03-05.")
    private @Nullable LocalDate asOf;

    @Option(names = "--all", description = "Print every series in the file, as series,period,value.")
    private boolean all;

    @Mixin
    private SeriesOptions options;

    @Mixin
    private Output output;

    record Observation(String period, double value) {}

    record Result(
            String label,
            String frequency,
            List<Observation> observations,
            List<String> vintages,
            List<String> notes) {}

    /** The series are made one at a time as they are written, since a file may hold a million values. */
    record AllResult(Stream<Result> series, List<SeriesSet.Failure> failures, List<String> notes) {}

    @Override
    public void run() {
        if (all) {
            printAll(options.readAll(path, this::standing));
            return;
        }
        SeriesFile file = standing(options.readFile(path));
        output.print(result(file), out -> {
            out.print("period,value\n");
            print("", file, out);
        });
    }

    private void printAll(SeriesSet set) {
        output.print(
                new AllResult(set.series().stream().map(ReadCommand::result), set.failures(), set.notes()), out -> {
                    out.print("series,period,value\n");
                    for (SeriesFile file : set.series()) {
                        String label = new String(CsvWriter.bytes(List.of(List.of(file.label()))), UTF_8);
                        print(label.stripTrailing() + ",", file, out);
                    }
                });
    }

    private SeriesFile standing(SeriesFile file) {
        return asOf == null ? file : file.with(file.asOf(asOf));
    }

    private static void print(String prefix, SeriesFile file, PrintWriter out) {
        StringBuilder lines = new StringBuilder();
        file.series()
                .toMap()
                .forEach((period, value) -> lines.append(prefix)
                        .append(period)
                        .append(',')
                        .append(Figures.plain(value))
                        .append('\n'));
        out.print(lines);
    }

    private static Result result(SeriesFile file) {
        List<Observation> observations = file.series().toMap().entrySet().stream()
                .map(known -> new Observation(known.getKey().toString(), known.getValue()))
                .toList();
        List<String> vintages = file.vintages().stream()
                .map(vintage -> vintage.date().toString())
                .toList();
        return new Result(file.label(), file.series().frequency().label(), observations, vintages, file.notes());
    }
}
