package org.nstar.cli.offline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.offline.HoldoutOptions.Split;
import org.nstar.cli.terminal.Output;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.combine.Holdout;
import org.nstar.engine.combine.ValueAdded;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "combine", description = "Compare ways of combining the forecasts in a table.")
public final class CombineCommand implements Runnable {
    /** Refitting reads the whole table again for every row that it scores. */
    private static final long MAX_REFITTED_CELLS = 20_000_000;

    @Mixin
    private HoldoutOptions options;

    @Option(names = "--refit", description = "Learn again before each row, instead of holding the first weights.")
    private boolean refit;

    @Option(
            names = "--horizon",
            paramLabel = "ROWS",
            defaultValue = "1",
            description = "How many rows later an outcome is known. Default: ${DEFAULT-VALUE}.")
    private int horizon;

    @Option(
            names = "--machine",
            paramLabel = "COLUMN",
            description = "Test whether the other forecasters together add anything to this one.")
    private @Nullable String machine;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Split split = options.split();
        requireFeasible(split);
        Holdout holdout = new Holdout(split.rows(), split.outcomes(), split.train(), horizon, refit);
        double[] mean = holdout.of(Combiners.named("mean")).values();
        Optional<ValueAdded> test = ValueAdded.test(holdout.first(split.train()), horizon);
        int machineAt = machineIn(split);
        List<CombineReport.Result> results = options.combiners().stream()
                .map(combiner -> CombineReport.Result.of(combiner, holdout.of(combiner), split, mean, horizon))
                .toList();
        CombineReport report = new CombineReport(
                split.train(),
                scoredRows(split),
                results,
                IntStream.range(0, split.names().size())
                        .mapToObj(i -> CombineReport.Forecaster.of(split, i, mean))
                        .toList(),
                test.map(found -> CombineReport.Regression.of(found, split.names(), machineAt))
                        .orElse(null),
                split.table().notes());
        report.notes().forEach(output.remarks()::println);
        output.print(report, report::print);
    }

    private void requireFeasible(Split split) {
        int rows = split.outcomes().length;
        if (horizon < 1 || horizon > split.train()) {
            throw new InvalidInputException("--horizon cannot be " + horizon + ". Choose from 1 to " + split.train()
                    + ", the rows of --train.");
        }
        if (Arrays.stream(split.rows())
                .skip(split.train())
                .flatMapToDouble(Arrays::stream)
                .allMatch(Double::isNaN)) {
            throw new InvalidInputException(split.table().place(split.train())
                    + ": no row from here on has a forecast to combine. Lower --train.");
        }
        long most = MAX_REFITTED_CELLS / rows / split.names().size();
        if (refit && rows - split.train() > most) {
            throw new InvalidInputException(options.file() + " is too large to refit for more than " + most
                    + " rows. Raise --train, or leave out --refit.");
        }
    }

    /** Its place among the forecasters, or -1 if there is none. */
    private int machineIn(Split split) {
        if (machine == null) {
            return -1;
        }
        int place = split.names().indexOf(split.table().resolve(machine));
        if (place < 0) {
            throw new InvalidInputException("--machine '" + machine + "' is not among the forecasters. Choose from "
                    + String.join(", ", split.names()) + ".");
        }
        return place;
    }

    private static int scoredRows(Split split) {
        return (int) IntStream.range(split.train(), split.outcomes().length)
                .filter(row -> !Double.isNaN(split.outcomes()[row])
                        && !Arrays.stream(split.rows()[row]).allMatch(Double::isNaN))
                .count();
    }
}
