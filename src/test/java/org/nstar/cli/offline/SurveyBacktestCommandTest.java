package org.nstar.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.CommandRun;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.engine.backtest.SurveyResult.OnQuestion;
import org.nstar.engine.backtest.SurveyResult.Way;
import org.nstar.format.Json;
import org.nstar.testing.SimulatedSurvey;

class SurveyBacktestCommandTest {
    @TempDir
    Path folder;

    private CommandRun run(String series, String panel, String items, Object... more) throws IOException {
        List<Object> arguments = new ArrayList<>(
                List.of("backtest", "--all", "--machine", "naive", "--no-cache", "--draws", "2", "--max", "2"));
        arguments.addAll(List.of("--series", Files.writeString(folder.resolve("series.csv"), series)));
        arguments.addAll(List.of("--panel", Files.writeString(folder.resolve("panel.csv"), panel)));
        arguments.addAll(List.of("--items", Files.writeString(folder.resolve("items.csv"), items)));
        arguments.addAll(List.of(more));
        return CommandRun.of(arguments.toArray());
    }

    private CommandRun run(SimulatedSurvey survey, Object... more) throws IOException {
        return run(survey.series(), survey.panel(), survey.items(), more);
    }

    private static SurveyResult result(CommandRun run) {
        assertThat(run.exit()).as(run.err()).isZero();
        return Json.read(run.out(), SurveyResult.class);
    }

    private static double responses(Way way, String prefix) {
        return way.questions().stream()
                .filter(question -> question.series().startsWith(prefix))
                .mapToDouble(OnQuestion::meanResponses)
                .sum();
    }

    @Test
    void theFundGoesToTheLargeProductsInAnyOrderAndBeatsEvenSpending() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(20, 24);

        SurveyResult result = result(run(survey, "--budget", "0.2", "--json"));

        Way nstar = result.result("nstar");
        assertThat(result.results())
                .extracting(Way::name)
                .containsExactly("nstar", "even", "machine", "always-1", "always-2");
        assertThat(nstar.questions()).hasSize(40);
        assertThat(responses(nstar, "large") / responses(nstar, "")).isGreaterThan(0.8);
        assertThat(nstar.meanResponses()).isBetween(0.17, 0.2 + 1e-9);
        assertThat(result.result("even").questions())
                .allSatisfy(question -> assertThat(question.meanResponses()).isCloseTo(0.2, within(0.04)));
        assertThat(1 - nstar.relativeRmse())
                .isGreaterThan(2 * (1 - result.result("even").relativeRmse()));
        assertThat(result(run(survey.reversed(), "--budget", "0.2", "--json")).results())
                .isEqualTo(result.results());
    }

    @Test
    void withNoBudgetTheErrorIsTheMachines() throws IOException {
        SurveyResult result = result(run(new SimulatedSurvey(2, 8), "--budget", "0", "--horizon", "2", "--json"));

        assertThat(result.result("nstar").relativeRmse()).isCloseTo(1, within(1e-12));
        assertThat(result.result("nstar").questions())
                .extracting(OnQuestion::horizon)
                .containsExactly(2, 2);
        assertThat(result.verdict()).containsExactly("Nobody was hired, so the forecasts are the machine's.");
    }

    @Test
    void laterValuesAndResponsesChangeNothingBeforeThem() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(3, 20);
        String late = "(?m)^(.*,2022-\\d\\d,(?:\\d,p\\d,)?)";

        CommandRun changed = run(
                survey.series().replaceAll(late, "$15"),
                survey.panel().replaceAll(late, "$15"),
                survey.items(),
                "--to",
                "2021-10",
                "--json");

        assertThat(survey.series()).containsPattern(late);
        assertThat(result(changed).results())
                .isEqualTo(result(run(survey, "--to", "2021-10", "--json")).results());
    }

    @Test
    void aSeriesThatCannotBeReplayedIsNamedAndTheOthersGoOn() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(2, 8);

        SurveyResult result = result(run(
                survey.series() + "new,2020-07,1\nunasked,2020-07,1\n",
                survey.panel() + "new,2020-07,1,p1,2\nmistyped,2020-07,1,p1,2\n",
                survey.items(),
                "--json"));

        assertThat(result.items()).isEqualTo(2);
        assertThat(String.join("\n", result.notes()))
                .contains(
                        "'new' at horizon 1 was left out", "lack of responses: 'unasked'", "of that name: 'mistyped'");
    }

    @Test
    void theReportDrawsErrorAgainstBudgetAndKeepsNamesAsText() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(2, 8);
        Path report = folder.resolve("report.html");
        UnaryOperator<String> rename = table -> table.replace("small-0", "<b>tea");

        CommandRun run = run(
                rename.apply(survey.series()),
                rename.apply(survey.panel()),
                rename.apply(survey.items()),
                "--report",
                report);

        assertThat(run.out()).contains("2 items with 4 numbers, in 8 waves from 2020-07 to 2021-02", "always-2");
        assertThat(Files.readString(report))
                .contains("Error against budget", "<svg", "&lt;b&gt;tea")
                .doesNotContain("<b>tea", "<script");
    }

    @Test
    void levelsThatAreTakenForChangesPutTheVerdictInDoubt() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(2, 8);

        SurveyResult result = result(
                run(survey.series(), survey.panel(), "series,target\nsmall-0,level\n", "--horizon", "1,7", "--json"));

        assertThat(result.verdict().get(1)).contains("do not fit the target of small-1 (log-change). ");
        assertThat(result.notes()).contains("Horizons left out for lack of responses: 7.");
    }

    @Test
    void oneNumberOfASurveysPanelCanBeReplayedAlone() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(2, 8);
        SurveyResult all = result(run(survey, "--horizon", "2", "--json"));

        CommandRun alone = CommandRun.of(
                "backtest",
                "--series",
                folder.resolve("series.csv"),
                "--panel",
                folder.resolve("panel.csv"),
                "--column",
                "small-1",
                "--question",
                "small-1",
                "--horizon",
                "2",
                "--target",
                "level",
                "--machine",
                "naive",
                "--draws",
                "1",
                "--no-paper",
                "--no-cache",
                "--json");

        assertThat(Json.read(alone.out(), BacktestResult.class)
                        .result("always-1")
                        .orElseThrow()
                        .rmse())
                .isCloseTo(all.result("always-1").questions().get(1).rmse(), within(1e-9));
    }

    @Test
    void badInputIsRefusedWithItsCause() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(2, 8);
        String header = "series,origin,horizon,forecaster,forecast\n";

        assertThat(run(survey.series(), "origin,forecaster,forecast\n2020-07,a,1\n", survey.items())
                        .err())
                .contains("A survey's panel has the columns");
        assertThat(run(survey.series(), header + "small-0,2020-07,0,a,1\n", survey.items())
                        .err())
                .contains("'0' is no horizon");
        assertThat(run(survey.series(), header + "tea,2020-07,1,a,1\n", survey.items())
                        .err())
                .contains("It names 'tea'");
        assertThat(run(survey.panel(), survey.series(), survey.items()).err())
                .contains("series.csv is a panel of responses", "swapped");
        assertThat(run(survey, "--horizon", "3..1").err()).contains("run backwards");
        assertThat(run(survey, "--budget", "-1").err()).contains("The budget must be from 0");
        assertThat(run(survey, "--policy", "paper").err()).contains("Leave out --policy");
    }
}
