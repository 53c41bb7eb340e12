package org.nstar.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.nstar.cli.CommandRun;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.format.Json;
import org.nstar.testing.SharedData;

/** Prints the table of docs/backtest.md. Arguments, such as {@code --seed 2}, go to every backtest. */
public final class PolicyAccuracyBench {
    static final DataSet CPI = new DataSet("CPI", "CPIAUCSL", "spf/Individual_CPI", "--from 1994-12 --to 2025-03");

    private static final String SINCE_2010 = "--from 2009-12 --to 2022-03";
    private static final List<DataSet> REFERENCE = List.of(
            CPI,
            new DataSet("core CPI", "CPILFESL", "spf/Individual_CORECPI", SINCE_2010),
            new DataSet("PCE", "PCEPI", "spf/Individual_PCE", SINCE_2010),
            new DataSet("core PCE", "PCEPILFE", "spf/Individual_COREPCE", SINCE_2010));
    private static final List<DataSet> OTHERS = List.of(
            new DataSet("CPI, 6 months", "CPIAUCSL", "spf/Individual_CPI", CPI.options() + " --horizon 6 --no-paper"),
            new DataSet("unemployment", "UNRATE", "spf/Individual_UNEMP", "--from 1984-12 --target level --no-paper"),
            new DataSet("Livingston CPI", "CPIAUCSL", "livingston/means", "--from 1979-12 --no-paper"));
    private static final List<String> COLUMNS =
            List.of("nstar", "random", "paper", "machine", "arma", "naive", "always-1", "always-2", "always-5");

    record DataSet(String name, String series, String panel, String options) {
        List<String> arguments() {
            List<String> arguments = new ArrayList<>(List.of("backtest", "--since", "1957-01"));
            arguments.addAll(List.of(
                    "--series", SharedData.data("fred/" + series + ".csv").toString()));
            arguments.addAll(List.of("--panel", SharedData.data(panel + ".xlsx").toString()));
            arguments.addAll(List.of(options.split(" ", -1)));
            return arguments;
        }
    }

    private PolicyAccuracyBench() {}

    public static void main(String... args) {
        System.out.println("| Set | Rounds | " + String.join(" | ", COLUMNS) + " | Responses | Coverage |");
        double logRatios = 0;
        double covered = 0;
        int rounds = 0;
        for (DataSet set : REFERENCE) {
            BacktestResult comparison = run(set, args);
            Result nstar = comparison.results().get(0);
            double rival = Stream.of("naive", "arma", "always-5")
                    .mapToDouble(name -> comparison.result(name).orElseThrow().rmse())
                    .min()
                    .orElseThrow();
            logRatios += Math.log(nstar.rmse() / rival);
            covered += nstar.coverage80() * comparison.rounds();
            rounds += comparison.rounds();
        }
        OTHERS.forEach(set -> run(set, args));
        System.out.printf(
                Locale.ROOT,
                "%nFirst four sets: nstar over the best of naive, ARMA and five people %.3f (geometric mean);"
                        + " coverage %.1f%%%n",
                Math.exp(logRatios / REFERENCE.size()),
                100 * covered / rounds);
    }

    private static BacktestResult run(DataSet set, String... more) {
        CommandRun run = CommandRun.of(Stream.of(set.arguments(), List.of(more), List.of("--json"))
                .flatMap(List::stream)
                .toArray());
        if (run.exit() != 0) {
            throw new IllegalStateException(run.err());
        }
        BacktestResult comparison = Json.read(run.out(), BacktestResult.class);
        Result nstar = comparison.results().get(0);
        List<String> errors = COLUMNS.stream()
                .map(name -> comparison
                        .result(name)
                        .map(result -> String.format(Locale.ROOT, "%.3f", result.rmse()))
                        .orElse(""))
                .toList();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s | %.2f | %.0f%% |%n",
                set.name(),
                comparison.rounds(),
                String.join(" | ", errors),
                nstar.meanResponses(),
                100 * nstar.coverage80());
        return comparison;
    }
}
