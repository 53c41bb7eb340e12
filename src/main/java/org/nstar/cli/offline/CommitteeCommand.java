package org.nstar.cli.offline;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.offline.HoldoutOptions.Split;
import org.nstar.cli.terminal.Output;
import org.nstar.cli.terminal.TextTable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.combine.Combination;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Fallback;
import org.nstar.engine.combine.ForecastHistory;
import org.nstar.engine.combine.LeastSquares;
import org.nstar.engine.committee.Committee;
import org.nstar.engine.committee.CommitteeSettings;
import org.nstar.engine.score.Accuracy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "committee",
        description = "Train a committee of small networks on a table, and compare it with least squares.")
public final class CommitteeCommand implements Runnable {
    @Mixin
    private HoldoutOptions options;

    @Option(names = "--members", paramLabel = "N", description = "Networks to train. Default: ${DEFAULT-VALUE}.")
    private int members = 1000;

    @Option(names = "--starts", paramLabel = "N", description = "Random starts for each. Default: ${DEFAULT-VALUE}.")
    private int starts = 5;

    @Option(names = "--min-units", paramLabel = "N", description = "The fewest tanh units. Default: ${DEFAULT-VALUE}.")
    private int minUnits;

    @Option(
            names = "--max-units",
            paramLabel = "N",
            description = "The most tanh units; 0 makes every member linear. Default: ${DEFAULT-VALUE}.")
    private int maxUnits = 10;

    @Option(names = "--same-inputs", description = "Let every unit see every input, instead of a random set.")
    private boolean sameInputs;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes every random draw. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Changes only the speed. Default: one for each core.")
    private int threads = Math.min(256, Runtime.getRuntime().availableProcessors());

    @Mixin
    private Output output;

    /** {@code ratio} is the MSE over that of least squares, and {@code pValue} tests their difference. */
    record Result(
            String name,
            double mse,
            double rmse,
            @Nullable Double ratio,
            @Nullable Double pValue,
            List<String> fallbacks,
            List<String> notes) {
        static Result of(String name, double[] values, List<Fallback> fallbacks, double[] ols, double[] outcomes) {
            double mse = Accuracy.meanSquaredError(values, outcomes);
            return new Result(
                    name,
                    mse,
                    Math.sqrt(mse),
                    ResultFigures.defined(mse / Accuracy.meanSquaredError(ols, outcomes)),
                    ResultFigures.pValue(values, ols, outcomes, 1),
                    fallbacks.stream().map(Fallback::label).toList(),
                    fallbacks.stream().map(Fallback::note).map(Note::toString).toList());
        }
    }

    record Report(
            int trainRows,
            int scoredRows,
            List<String> inputs,
            CommitteeSettings settings,
            long seed,
            List<Result> results,
            List<String> notes) {}

    @Override
    public void run() {
        CommitteeSettings settings = new CommitteeSettings(members, starts, minUnits, maxUnits, !sameInputs);
        List<Combiner> combiners = options.combiners();
        Split split = options.split();
        List<String> notes = new ArrayList<>(split.table().notes());
        int[] train = completeRows(split, 0, split.train(), notes);
        int[] test = completeRows(split, split.train(), split.outcomes().length, notes);
        if (test.length == 0) {
            throw new InvalidInputException(split.table().place(split.train())
                    + ": every row from here on has a gap, so none can be scored. Fill the gaps, or lower --train.");
        }
        Committee committee = train(split, train, settings);
        List<Result> results = compare(committee, combiners, inputs(split, test), outcomes(split, test));
        notes.forEach(output.remarks()::println);
        Report report = new Report(train.length, test.length, split.names(), settings, seed, results, notes);
        output.print(report, out -> print(report, out));
    }

    private Committee train(Split split, int[] rows, CommitteeSettings settings) {
        AtomicInteger tenthsShown = new AtomicInteger();
        DoubleConsumer progress = done -> {
            int tenths = (int) (10 * done);
            if (tenthsShown.getAndSet(tenths) < tenths) {
                output.remarks().println("Trained " + 10 * tenths + "%");
            }
        };
        try {
            return Committee.train(inputs(split, rows), outcomes(split, rows), settings, seed, threads, progress);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(options.file() + ": " + e.getMessage(), e);
        }
    }

    private static List<Result> compare(
            Committee committee, List<Combiner> combiners, double[][] inputs, double[] outcomes) {
        LeastSquares benchmark = committee.benchmark();
        double[] ols = Arrays.stream(inputs).mapToDouble(benchmark::predict).toArray();
        List<Result> results = new ArrayList<>();
        results.add(
                Result.of("ols", ols, benchmark.isSingular() ? List.of(Fallback.SINGULAR) : List.of(), ols, outcomes));
        ForecastHistory past = committee.trackRecord();
        for (Combiner combiner : combiners) {
            Combiner.Learned learned = combiner.learn(past);
            double[] values = new double[inputs.length];
            List<Fallback> fallbacks = new ArrayList<>();
            for (int row = 0; row < inputs.length; row++) {
                Combination combined = learned.combine(committee.memberForecasts(inputs[row]));
                values[row] = combined.value();
                fallbacks.addAll(combined.fallbacks());
            }
            results.add(Result.of(
                    combiner.label(), values, fallbacks.stream().distinct().toList(), ols, outcomes));
        }
        return results;
    }

    private static void print(Report report, PrintWriter out) {
        out.println(report.settings().members() + " members trained on " + report.trainRows() + " rows, scored on "
                + report.scoredRows() + ". Inputs: " + String.join(", ", report.inputs()) + ".");
        out.println();
        Result ols = report.results().get(0);
        TextTable table = new TextTable("Combiner", "MSE", "RMSE", "MSE / OLS", "p vs OLS");
        report.results().stream()
                .sorted(Comparator.comparingDouble(Result::mse))
                .forEach(result -> table.add(
                        result.name(),
                        ResultFigures.text(result.mse(), ResultFigures.decimalsFor(ols.mse())),
                        ResultFigures.text(result.rmse(), ResultFigures.decimalsFor(ols.rmse())),
                        ResultFigures.text(result.ratio(), 3),
                        ResultFigures.text(result.pValue(), 3)));
        table.print(out);
        ResultFigures.printNotes(out, report.results(), Result::name, Result::notes);
    }

    private static int[] completeRows(Split split, int from, int to, List<String> notes) {
        int[] complete = IntStream.range(from, to)
                .filter(row -> !Double.isNaN(split.outcomes()[row])
                        && Arrays.stream(split.rows()[row]).noneMatch(Double::isNaN))
                .toArray();
        if (complete.length < to - from) {
            notes.add("Left out for having gaps: " + (to - from - complete.length) + " of the " + (to - from)
                    + (from == 0 ? " rows to learn from." : " rows to score."));
        }
        return complete;
    }

    private static double[][] inputs(Split split, int[] rows) {
        return Arrays.stream(rows).mapToObj(row -> split.rows()[row]).toArray(double[][]::new);
    }

    private static double[] outcomes(Split split, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> split.outcomes()[row]).toArray();
    }
}
