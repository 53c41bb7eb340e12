package org.nstar.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.nstar.cli.CommandRun;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.format.Json;
import org.nstar.testing.SharedData;

/** Prints how the default policy fares on single US questions and two crowds. Arguments, such as {@code --seed 2}, go to every backtest. */
public final class PolicyAccuracyBench {
    static final DataSet CPI =
            new DataSet("CPI", "fred/CPIAUCSL.csv", "spf/Individual_CPI.xlsx", "--from 1994-12 --to 2025-03");

    private static final String SINCE_2010 = "--from 2009-12 --to 2022-03";
    private static final List<DataSet> REFERENCE = List.of(
            CPI,
            new DataSet("core CPI", "fred/CPILFESL.csv", "spf/Individual_CORECPI.xlsx", SINCE_2010),
            new DataSet("PCE", "fred/PCEPI.csv", "spf/Individual_PCE.xlsx", SINCE_2010),
            new DataSet("core PCE", "fred/PCEPILFE.csv", "spf/Individual_COREPCE.xlsx", SINCE_2010));
    private static final List<DataSet> OTHERS = List.of(
            new DataSet(
                    "CPI, 6 months", "fred/CPIAUCSL.csv", "spf/Individual_CPI.xlsx", CPI.options() + " --horizon 6"),
            new DataSet(
                    "unemployment", "fred/UNRATE.csv", "spf/Individual_UNEMP.xlsx", "--from 1984-12 --target level"),
            new DataSet("Livingston CPI", "fred/CPIAUCSL.csv", "livingston/means.xlsx", "--from 1979-12"),
            new DataSet("volunteers", "crowds/volunteers/series.csv", "crowds/volunteers/panel.csv", "--horizon 2"));
    private static final List<DataSet> HOUSEHOLDS = Stream.of("--budget 1", "--budget 10 --max 10")
            .map(budget -> new DataSet(
                    "households, " + budget,
                    "crowds/households/series.csv",
                    "crowds/households/panel.csv",
                    "--target percent-change " + budget))
            .toList();
    private static final List<String> COLUMNS =
            List.of("nstar", "random", "machine", "arma", "naive", "always-1", "always-5");

    record DataSet(String name, String series, String panel, String options) {
        List<String> arguments() {
            List<String> arguments = new ArrayList<>(List.of("backtest"));
            if (series.startsWith("fred/")) {
                arguments.addAll(List.of("--since", "1957-01"));
            }
            arguments.addAll(List.of("--series", SharedData.data(series).toString()));
            arguments.addAll(List.of("--panel", SharedData.data(panel).toString()));
            arguments.addAll(List.of(options.split(" ", -1)));
            return arguments;
        }
    }

    private PolicyAccuracyBench() {}

    public static void main(String... args) {
        System.out.println("| Set | Rounds | " + String.join(" | ", COLUMNS) + " | Responses | Coverage |");
        double[] ratios = Stream.concat(REFERENCE.stream(), OTHERS.stream())
                .map(set -> run(set, args))
                .mapToDouble(found -> rmse(found, "nstar") / Math.min(rmse(found, "machine"), rmse(found, "always-1")))
                .toArray();
        HOUSEHOLDS.forEach(set -> run(set, args));
        System.out.printf(
                Locale.ROOT,
                "%nWithout the households, nstar over the better of its machine and one person: %.3f in geometric mean, and at most %.3f%n",
                StatUtils.geometricMean(ratios),
                StatUtils.max(ratios));
    }

    private static double rmse(BacktestResult found, String name) {
        return found.result(name).orElseThrow().rmse();
    }

    private static BacktestResult run(DataSet set, String... more) {
        CommandRun run = CommandRun.of(Stream.of(set.arguments(), List.of(more), List.of("--json", "--no-paper"))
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
