package org.nstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.nstar.cli.CommandRun;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.engine.backtest.SurveyResult.OnQuestion;
import org.nstar.engine.backtest.SurveyResult.Way;
import org.nstar.format.Json;
import org.nstar.format.chart.Picture;
import org.nstar.format.report.SurveyFindings;
import org.nstar.testing.SharedData;
import org.nstar.testing.SimulatedSurvey;

/**
 * Replays the US survey and simulated products under one fund, and draws the README's chart. Arguments, such as
 * {@code --machine blend@1}, go to the US survey's backtests.
 */
public final class SurveyAccuracyBench {
    private static final Path CHART = Path.of("docs/images/error-against-cost.svg");

    private SurveyAccuracyBench() {}

    public static void main(String... args) throws IOException {
        SurveyResult one = unitedStates(1, args);
        Stream.of(one, unitedStates(1 / 3.0, args)).forEach(SurveyAccuracyBench::print);
        Files.writeString(
                CHART,
                new Picture(
                                "What 0 to 5 responses a series and quarter buy",
                                "Five US series at four horizons, " + one.from() + " to " + one.to()
                                        + ", with professional forecasters",
                                new SurveyFindings(one).errorAgainstBudget(),
                                "Walk-forward. Data: Federal Reserve Bank of Philadelphia, BEA, BLS, Census Bureau, Federal Reserve")
                        .svg());
        products();
    }

    private static SurveyResult unitedStates(double budget, String... more) {
        Path folder = SharedData.data("survey-us");
        return run(
                folder,
                Stream.concat(
                        Stream.of(
                                "--from",
                                "1994Q4",
                                "--to",
                                "2018Q4",
                                "--draws",
                                "50",
                                "--budget",
                                Double.toString(budget)),
                        Stream.of(more)));
    }

    private static void products() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(200, 24);
        Path folder = Files.createTempDirectory("nstar-products");
        Map<String, String> files =
                Map.of("series.csv", survey.series(), "panel.csv", survey.panel(), "items.csv", survey.items());
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue(), UTF_8);
        }
        SurveyResult result =
                run(folder, Stream.of("--budget", "0.2", "--machine", "naive", "--draws", "2", "--no-cache"));
        for (String name : files.keySet()) {
            Files.delete(folder.resolve(name));
        }
        Files.delete(folder);
        Way nstar = result.result("nstar");
        System.out.printf(
                Locale.ROOT,
                "%n200 simulated products: the large tenth gets %.0f%% of the responses; RMSE %.3f, and %.3f spread evenly%n",
                100 * responses(nstar, "large") / responses(nstar, ""),
                nstar.relativeRmse(),
                result.result("even").relativeRmse());
    }

    private static double responses(Way way, String prefix) {
        return way.questions().stream()
                .filter(question -> question.series().startsWith(prefix))
                .mapToDouble(OnQuestion::meanResponses)
                .sum();
    }

    private static SurveyResult run(Path folder, Stream<String> options) {
        Stream<String> files = Stream.of("series", "panel", "items")
                .flatMap(name ->
                        Stream.of("--" + name, folder.resolve(name + ".csv").toString()));
        CommandRun run = CommandRun.of(Stream.of(Stream.of("backtest", "--all", "--json"), files, options)
                .flatMap(part -> part)
                .toArray());
        if (run.exit() != 0) {
            throw new IllegalStateException(run.err());
        }
        return Json.read(run.out(), SurveyResult.class);
    }

    private static void print(SurveyResult result) {
        System.out.printf("%n%s%n| | RMSE | CRPS | Responses | Coverage | p |%n", result.summary());
        new SurveyFindings(result)
                .ways()
                .forEach(line ->
                        System.out.println("| " + line.name() + " | " + String.join(" | ", line.cells()) + " |"));
        result.verdict().forEach(System.out::println);
    }
}
