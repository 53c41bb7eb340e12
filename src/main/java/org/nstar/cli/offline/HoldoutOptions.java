package org.nstar.cli.offline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Combiners;
import org.nstar.format.table.NumberTable;
import org.nstar.format.table.Source;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code combine} and {@code committee} share: a table, its outcomes, the rows to learn from, and combiners. */
final class HoldoutOptions {
    @Parameters(paramLabel = "FILE", description = "A table with named columns and a row for each round.")
    private Path file;

    @Option(names = "--actual", required = true, paramLabel = "COLUMN", description = "The column of outcomes.")
    private String actual;

    @Option(
            names = "--train",
            required = true,
            paramLabel = "ROWS",
            description = "Learn from this many rows, and score the rest.")
    private int train;

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "COLUMN",
            description = "Use only these columns. Default: every other column of numbers.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--combiner",
            paramLabel = "NAME",
            description = "Try this combiner, as in 'inverse-mse(window=12)'. Repeatable. Default: all.")
    private List<String> combiners = new ArrayList<>();

    @Mixin
    private FileOptions fileOptions;

    /**
     * A table that has been checked against the options.
     *
     * @param rows by row, and then by column in the order of {@code names}
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed straight to the engine.
    record Split(NumberTable table, List<String> names, double[][] rows, double[] outcomes, int train) {
        double[] testOutcomes() {
            return Arrays.copyOfRange(outcomes, train, outcomes.length);
        }
    }

    Path file() {
        return file;
    }

    List<Combiner> combiners() {
        return combiners.isEmpty()
                ? Combiners.all()
                : combiners.stream()
                        .map(name -> Combiners.named(name).name())
                        .distinct()
                        .map(Combiners::named)
                        .toList();
    }

    Split split() {
        NumberTable table = NumberTable.read(Source.of(file), fileOptions.choices());
        String outcome = table.resolve(actual);
        List<String> names = (columns.isEmpty() ? table.names() : columns)
                .stream()
                        .map(table::resolve)
                        .filter(name -> !name.equals(outcome))
                        .distinct()
                        .toList();
        if (names.isEmpty()) {
            throw new InvalidInputException(
                    file + " gives no column of numbers besides '" + outcome + "'. Give at least one more.");
        }
        if (train < 1 || train >= table.rowCount()) {
            throw new InvalidInputException(file + " has " + table.rowCount() + " rows, so --train cannot be " + train
                    + ". Leave at least one row to learn from and one to combine.");
        }
        List<double[]> values = names.stream().map(table::column).toList();
        double[][] rows = IntStream.range(0, table.rowCount())
                .mapToObj(row ->
                        values.stream().mapToDouble(column -> column[row]).toArray())
                .toArray(double[][]::new);
        return new Split(table, names, rows, table.column(outcome), train);
    }
}
