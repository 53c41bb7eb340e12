package org.nstar.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.cli.CommandRun;
import org.nstar.engine.backtest.SimulatedWorld;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainedModel;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class BacktestCommandTest {
    private static final SimulatedWorld WORLD = SimulatedWorld.of(1, 16, 0.7, 1);

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        write(
                "series.csv",
                "period,value",
                WORLD.series().toMap().entrySet().stream().map(e -> e.getKey() + "," + e.getValue()));
        write(
                "panel.csv",
                "origin,forecaster,forecast",
                WORLD.panel().entries().stream().map(e -> e.origin() + "," + e.forecaster() + "," + e.forecast()));
    }

    @Test
    void comparesEveryPolicyAndWritesTheReport() {
        CommandRun run = backtest("--max", 3, "--from", "1916Q1", "--report", folder.resolve("report.html"), "--json");

        JsonNode json = run.json();
        assertThat(json.get("rounds").asInt()).isEqualTo(12);
        assertThat(json.get("results").findValuesAsText("name"))
                .containsExactly(
                        "nstar", "random", "paper", "machine", "arma", "naive", "always-1", "always-2", "always-3");
        assertThat(json.get("results")).allSatisfy(result -> {
            assertThat(result.get("rmse").asDouble()).isPositive();
            assertThat(result.get("meanResponses").asDouble(-1)).isBetween(0.0, 3.0);
            assertThat(result.get("coverage80").asDouble(-1)).isBetween(0.0, 1.0);
        });
        assertThat(folder.resolve("report.html")).content().contains("12 rounds from 1916Q1 to 1918Q4");
    }

    @Test
    void withAnNmaxOfZeroNstarIsItsMachine() {
        JsonNode results = backtest("--max", 0, "--report", folder.resolve("report.html"), "--json")
                .json()
                .get("results");

        assertThat(results.findValuesAsText("name"))
                .containsExactly("nstar", "random", "paper", "machine", "arma", "naive");
        assertThat(results.at("/0/rmse").asDouble())
                .isCloseTo(results.at("/3/rmse").asDouble(), within(1e-9));
    }

    @Test
    void oneRoundIsTooFewForAVerdict() {
        assertThat(backtest("--from", "1916Q1", "--to", "1916Q1", "--no-paper").out())
                .startsWith("1 round from 1916Q1, ")
                .contains("too few rounds to say whether people help");
    }

    @Test
    void takesAnOutsideMachineAndAnotherPolicy() throws IOException {
        write("model.csv", "origin,mean,variance", Stream.of("1915Q1,0.25,2", "1915Q2,-0.5,3"));

        JsonNode json = backtest(
                        "--machine-file",
                        folder.resolve("model.csv"),
                        "--policy",
                        "fixed(n=2)",
                        "--combiner",
                        "median",
                        "--budget",
                        2,
                        "--no-paper",
                        "--json")
                .json();

        assertThat(json.get("policy").asText()).isEqualTo("fixed(n=2)@2+median@1");
        assertThat(json.at("/results/0/meanResponses").asDouble()).isEqualTo(2);
        assertThat(json.at("/timeline/1/machineMean").asDouble()).isEqualTo(-0.5);
        assertThat(json.get("notes").toString()).contains("model.csv gave nothing for 1915Q3");
    }

    @ParameterizedTest
    @CsvSource({
        "--budget, -1, The budget must be",
        "--max, -1, N_max must be",
        "--from, 1916-03, the series is quarterly",
        "--from, 1990Q1, No round from 1990Q1",
        "--policy, cheapest, no policy named",
        "--report, no/such/folder/report.html, a folder that exists"
    })
    void refusesBadOptionsWithTheirCause(String option, String value, String cause) {
        CommandRun run = backtest(option, value);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void neverWritesTheReportOverAnInput() {
        assertThat(backtest("--report", folder.resolve("panel.csv")).err()).contains("would overwrite");
        assertThat(folder.resolve("panel.csv")).content().startsWith("origin,");
    }

    @Test
    void theCacheOutlivesARunAndTakesADamagedModelForAMissingOne() throws IOException {
        List<String> remarks = new ArrayList<>();
        TrainedModel model = new TrainedModel("abc", "lstm@1", Map.of(), new byte[] {1, 2});
        new ModelCache(folder, remarks::add).save(model);

        assertThat(new ModelCache(folder, remarks::add)
                        .find("abc")
                        .orElseThrow()
                        .content())
                .containsExactly(1, 2);
        Files.writeString(folder.resolve("abc.json"), "{\"key\":");
        assertThat(new ModelCache(folder, remarks::add).find("abc")).isEmpty();
        new ModelCache(folder.resolve("panel.csv"), remarks::add).save(model);
        assertThat(remarks).singleElement().asString().contains("cannot be kept");
    }

    @Test
    void aKeptPredictionServesOnlyTheSameMachineDataAndTarget() {
        ForecastInput input = new ForecastInput(WORLD.series(), Target.CHANGE, 1, 1);
        Map<Period, Double> revised = WORLD.series().toMap();
        revised.merge(input.origin(), 1.0, Double::sum);
        Machine arma = Machines.named("arma");
        Prediction first = new KeptPredictions(arma).predict(input, laterRun());
        Machine sameName = new Machine() {
            @Override
            public String name() {
                return arma.name();
            }

            @Override
            public Prediction predict(ForecastInput unused, TrainingContext context) {
                return new Prediction(7, 7, "afresh");
            }
        };

        assertThat(new KeptPredictions(sameName).predict(input, laterRun()))
                .isEqualTo(first)
                .isEqualTo(arma.predict(input, TrainingContext.inMemory()));
        assertThat(new KeptPredictions(Machines.named("naive")).predict(input, laterRun()))
                .isNotEqualTo(first);
        assertThat(List.of(
                        new ForecastInput(Series.of(revised), Target.CHANGE, 1, 1),
                        new ForecastInput(WORLD.series(), Target.LEVEL, 1, 1),
                        new ForecastInput(WORLD.series(), Target.CHANGE, 2, 1),
                        new ForecastInput(WORLD.series(), Target.CHANGE, 1, 2)))
                .map(other ->
                        new KeptPredictions(sameName).predict(other, laterRun()).machine())
                .containsOnly("afresh");
    }

    private TrainingContext laterRun() {
        return new TrainingContext(new ModelCache(folder.resolve("cache"), remark -> {}), ProgressListener.NONE);
    }

    @Test
    void theExperimentSaysWhatAnEmptyFolderLacks() {
        CommandRun run = CommandRun.of("experiment", "--data", folder, "--no-cache");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("fred/CPIAUCSL.csv");
    }

    private CommandRun backtest(Object... options) {
        Stream<Object> usual = Stream.of(
                "backtest",
                "--series",
                folder.resolve("series.csv"),
                "--panel",
                folder.resolve("panel.csv"),
                "--target=change",
                "--horizon=1",
                "--machine=arma",
                "--draws=3",
                "--no-cache");
        return CommandRun.of(Stream.concat(usual, Stream.of(options)).toArray());
    }

    private void write(String name, String header, Stream<String> rows) throws IOException {
        Files.write(folder.resolve(name), Stream.concat(Stream.of(header), rows).toList());
    }
}
