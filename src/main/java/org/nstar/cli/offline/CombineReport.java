package org.nstar.cli.offline;

import static org.nstar.cli.offline.ResultFigures.defined;
import static org.nstar.cli.offline.ResultFigures.text;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.offline.HoldoutOptions.Split;
import org.nstar.cli.terminal.TextTable;
import org.nstar.engine.Note;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Fallback;
import org.nstar.engine.combine.Holdout;
import org.nstar.engine.combine.ValueAdded;
import org.nstar.engine.score.Accuracy;
import org.nstar.format.table.Text;

/** The result of {@code nstar combine}; its components are the JSON. */
record CombineReport(
        int trainRows,
        int scoredRows,
        List<Result> results,
        List<Forecaster> forecasters,
        @Nullable Regression regression,
        List<String> notes) {

    private static final double MOST_OFFSETTING = 10;

    /** The intercept and weights are those of the last row; {@code pValue} is against the mean. */
    record Result(
            String name,
            String method,
            @Nullable Double rmse,
            @Nullable Double mae,
            @Nullable Double me,
            @Nullable Double theilU1,
            @Nullable Double theilU2,
            @Nullable Double pValue,
            double intercept,
            Map<String, Double> weights,
            List<@Nullable Double> forecasts,
            List<String> fallbacks,
            List<String> notes) {
        static Result of(Combiner combiner, Holdout.Trial trial, Split split, double[] mean, int horizon) {
            double[] values = trial.values();
            double[] outcomes = split.testOutcomes();
            return new Result(
                    combiner.label(),
                    combiner.name(),
                    defined(Accuracy.rmse(values, outcomes)),
                    defined(Accuracy.meanAbsoluteError(values, outcomes)),
                    defined(Accuracy.meanError(values, outcomes)),
                    defined(Accuracy.theilU1(values, outcomes)),
                    defined(Accuracy.theilU2(values, outcomes)),
                    ResultFigures.pValue(values, mean, outcomes, horizon),
                    trial.latest().intercept(),
                    IntStream.range(0, split.names().size())
                            .boxed()
                            .collect(Collectors.toMap(
                                    split.names()::get, i -> trial.latest().weights()[i])),
                    defined(values),
                    trial.fallbacks().stream().map(Fallback::label).toList(),
                    Stream.concat(
                                    trial.fallbacks().stream()
                                            .map(Fallback::note)
                                            .map(Note::toString),
                                    warning(trial.latest().weights()).stream())
                            .toList());
        }

        /** Forecasts that all but repeat each other get huge weights that cancel, and then follow their rounding. */
        private static Optional<String> warning(double[] weights) {
            double gross = Arrays.stream(weights).map(Math::abs).sum();
            return gross
                            > MOST_OFFSETTING
                                    * Math.max(
                                            1, Math.abs(Arrays.stream(weights).sum()))
                    ? Optional.of(
                            "Warning: the weights are large and cancel each other, so some forecasts are nearly collinear,"
                                    + " as a mean of the others is. Such weights are unstable; leave one out with --columns.")
                    : Optional.empty();
        }
    }

    /** Forecasters may miss rows, so each is set against the mean on its own rows and not against the others. */
    record Forecaster(
            String name,
            int scoredRows,
            @Nullable Double rmse,
            @Nullable Double rmseOfMean) {
        static Forecaster of(Split split, int place, double[] mean) {
            double[] own = Arrays.stream(split.rows())
                    .skip(split.train())
                    .mapToDouble(row -> row[place])
                    .toArray();
            double[] outcomes = split.testOutcomes();
            Arrays.setAll(outcomes, row -> Double.isNaN(own[row]) ? Double.NaN : outcomes[row]);
            return new Forecaster(
                    split.names().get(place),
                    (int) Arrays.stream(outcomes).filter(Double::isFinite).count(),
                    defined(Accuracy.rmse(own, outcomes)),
                    defined(Accuracy.rmse(mean, outcomes)));
        }
    }

    record Term(
            String name,
            double coefficient,
            @Nullable Double standardError,
            @Nullable Double t,
            @Nullable Double pValue) {}

    /** {@code pValue} is of the test that the others add nothing to {@code machine}. */
    record Regression(
            int rows,
            double intercept,
            List<Term> terms,
            @Nullable String machine,
            @Nullable Double pValue) {
        /** Without a machine, its place is -1. */
        static Regression of(ValueAdded test, List<String> names, int machine) {
            List<Term> terms = test.terms().stream()
                    .map(term -> new Term(
                            names.get(term.forecaster()),
                            term.coefficient(),
                            defined(term.standardError()),
                            defined(term.t()),
                            defined(term.pValue())))
                    .toList();
            return new Regression(
                    test.rounds(),
                    test.intercept(),
                    terms,
                    machine < 0 ? null : names.get(machine),
                    defined(test.othersAddTo(machine).orElse(Double.NaN)));
        }

        void print(PrintWriter out) {
            out.println(
                    "Who adds to the others? The outcome regressed on the forecasts, in " + rows + " training rows:");
            TextTable table = new TextTable("Forecaster", "Coefficient", "Std. error", "t", "p");
            for (Term term : terms) {
                table.add(
                        term.name(),
                        text(term.coefficient(), 3),
                        text(term.standardError(), 3),
                        text(term.t(), 2),
                        text(term.pValue(), 3));
            }
            table.print(out);
            if (machine != null) {
                out.println(
                        pValue == null
                                ? "These rows cannot show whether the others add to " + machine + "."
                                : "Test that the others together add nothing to " + machine + ": p = "
                                        + text(pValue, 4));
            }
        }
    }

    void print(PrintWriter out) {
        out.println("Trained on " + trainRows + " rows, scored on " + scoredRows + ".");
        out.println();
        if (scoredRows == 0) {
            printLatest(out);
        } else {
            printScores(out);
        }
        out.println();
        if (regression == null) {
            out.println(
                    "No test of who adds to the others: too few training rows have everybody, or they fit exactly.");
        } else {
            regression.print(out);
        }
    }

    private void printLatest(PrintWriter out) {
        TextTable table = new TextTable("Combiner", "Last forecast", "Intercept", "Weights");
        for (Result result : results) {
            double last = result.forecasts().stream()
                    .filter(Objects::nonNull)
                    .reduce((earlier, later) -> later)
                    .orElseThrow();
            table.add(
                    result.name(),
                    text(last, ResultFigures.decimalsFor(Math.abs(last))),
                    text(result.intercept(), 3),
                    Text.list(forecasters.stream()
                            .map(each ->
                                    each.name() + " " + text(result.weights().get(each.name()), 3))
                            .toList()));
        }
        table.print(out);
        ResultFigures.printNotes(out, results, Result::name, Result::notes);
    }

    private void printScores(PrintWriter out) {
        ToDoubleFunction<Result> rmse = result -> Objects.requireNonNullElse(result.rmse(), Double.NaN);
        List<Result> bestFirst =
                results.stream().sorted(Comparator.comparingDouble(rmse)).toList();
        int decimals = ResultFigures.decimalsFor(rmse.applyAsDouble(bestFirst.get(bestFirst.size() / 2)));
        TextTable table = new TextTable("Combiner", "RMSE", "MAE", "ME", "U1", "U2", "p vs mean");
        for (Result result : bestFirst) {
            table.add(
                    result.name(),
                    text(result.rmse(), decimals),
                    text(result.mae(), decimals),
                    text(result.me(), decimals),
                    text(result.theilU1(), 4),
                    text(result.theilU2(), 4),
                    text(result.pValue(), 3));
        }
        table.print(out);
        ResultFigures.printNotes(out, bestFirst, Result::name, Result::notes);
        out.println();
        TextTable alone = new TextTable("Forecaster", "Rows", "RMSE", "RMSE of mean, same rows");
        for (Forecaster each : forecasters) {
            alone.add(
                    each.name(),
                    String.valueOf(each.scoredRows()),
                    text(each.rmse(), decimals),
                    text(each.rmseOfMean(), decimals));
        }
        alone.print(out);
    }
}
