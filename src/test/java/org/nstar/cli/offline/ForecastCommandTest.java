package org.nstar.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.factory.Nd4j;
import org.nstar.cli.CommandRun;
import org.nstar.engine.series.Period;
import org.nstar.testing.SharedData;

class ForecastCommandTest {
    private static final int MONTHS = 100;

    private final double[] prices = new double[MONTHS];

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeASimulatedTable() throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("month,price,rate\n");
        for (int t = 0; t < MONTHS; t++) {
            prices[t] = 100 + t + random.nextInt(5);
            table.append(Period.month(2000, 1).plus(t) + "," + prices[t] + "," + random.nextInt(9) + "\n");
        }
        file = Files.writeString(folder.resolve("table.csv"), table);
    }

    @Test
    void forecastsUsInflationOverTheMissingMonthAndSaysHow() {
        CommandRun run = CommandRun.of(
                "forecast", "--series", SharedData.data("fred/CPIAUCSL.csv"), "--origin", "2026-04", "--json");

        assertThat(run.json().get("machine").asText()).isEqualTo("blend@2");
        assertThat(run.json().get("targetPeriod").asText()).isEqualTo("2027-04");
        assertThat(run.json().get("mean").asDouble()).isBetween(1.0, 6.0);
        assertThat(run.json().get("notes").toString()).contains("no value for 2025-10");
    }

    @Test
    void showsTheOutcomeOfAnEarlierOrigin() {
        CommandRun run = forecast("--machine", "naive", "--target", "level", "--horizon", 2, "--origin", "2001-01");

        assertThat(run.out())
                .contains("2001-01 to 2001-03")
                .containsPattern("mean +" + prices[12])
                .containsPattern("outcome +" + prices[14]);
    }

    @Test
    void exportsANetworkThatGivesTheSameForecastInDeeplearning4j() throws IOException {
        Path archive = folder.resolve("model.zip");

        JsonNode result = forecast(
                        "--machine", "lstm(layers=2,epochs=2)", "--target", "change", "--export", archive, "--json")
                .json();

        JsonNode model = result.at("/models/0/provenance");
        float[] changes = new float[12];
        for (int i = 0, t = MONTHS - 12; t < MONTHS; i++, t++) {
            changes[i] = (float)
                    ((prices[t] - prices[t - 1]) / model.get("changesDividedBy").asDouble());
        }
        MultiLayerNetwork network = ModelSerializer.restoreMultiLayerNetwork(archive.toFile());
        float[] probabilities = network.output(Nd4j.createFromArray(new float[][][] {{changes}}))
                .toFloatVector();
        double mean = model.get("firstLabel").asDouble();
        for (int label = 0; label < probabilities.length; label++) {
            mean += model.get("labelStep").asDouble() * label * probabilities[label];
        }
        assertThat(network.getnLayers()).isEqualTo(3);
        assertThat(mean).isCloseTo(result.get("mean").asDouble(), within(1e-5));
    }

    @Test
    void readsAnotherColumnAsAnInput() {
        CommandRun run = forecast("--machine", "committee(members=3)", "--input", file + "#rate", "--json");

        assertThat(run.json().at("/models/0/provenance/inputs").asText()).contains("table.csv#rate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --origin  | 2030-01   | from 2000-01 to 2008-04
            --origin  | 2003Q1    | Give periods of one frequency
            --horizon | 0         | at least 1 period
            --horizon | 99999999  | at most 1000 periods
            --machine | prophet   | Choose from blend
            --input   | other.csv | reads no other series
            --export  | model.zip | Use --machine lstm
            --quantiles | 0.5,90  | between 0 and 1
            --out     | all.json  | End it in .csv
            --min     | low       | neither a number nor none
            """)
    void refusesBadInputWithItsRemedy(String option, String value, String advice) {
        CommandRun run = forecast(option, value);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(advice);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void anExportNeverOverwritesAFileThatWasRead() throws IOException {
        String table = Files.readString(file);
        Path other = Files.copy(file, folder.resolve("other.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("link.zip"), file);

        for (Path taken : List.of(file, other, link)) {
            CommandRun run = forecast("--machine", "lstm(epochs=1)", "--input", other + "#rate", "--export", taken);

            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err()).contains("would overwrite");
            assertThat(taken).hasContent(table);
        }
    }

    @Test
    void forecastsEverySeriesByItsItemAndNamesOneThatFails() throws IOException {
        Path items = Files.writeString(folder.resolve("items.csv"), "series,target,max\nprice,level,203\nlost,,\n");

        CommandRun run = CommandRun.of(
                "forecast",
                "--series",
                file,
                "--all",
                "--items",
                items,
                "--horizon",
                "1,6",
                "--quantiles",
                "0.9,0.0001",
                "--json");

        JsonNode forecasts = run.json().get("forecasts");
        assertThat(forecasts)
                .extracting(one -> one.get("series").asText() + one.get("horizon"))
                .containsExactly("price1", "price6");
        assertThat(forecasts.at("/1/quantiles").fieldNames()).toIterable().containsExactly("0.0001", "0.9");
        assertThat(forecasts.at("/1/quantiles/0.9").asDouble()).isEqualTo(203);
        assertThat(run.json().at("/failures/0/series").asText()).isEqualTo("rate");
        assertThat(run.err()).contains("'rate' was left out", "needs values above zero", "not found: 'lost'");
    }

    @Test
    void oneOfManyForecastsIsTheSameAsOneAlone() {
        JsonNode alone =
                forecast("--target", "year-sum", "--horizon", 2, "--json").json();
        JsonNode many = CommandRun.of(
                        "forecast", "--series", file, "--all", "--target", "year-sum", "--horizon", "1..3", "--json")
                .json();

        assertThat(many.at("/forecasts/1")).isEqualTo(alone);
        assertThat(alone.get("targetPeriod").asText()).isEqualTo("2009");
        assertThat(alone.get("lower80")).isEqualTo(alone.at("/quantiles/0.1"));
    }

    @Test
    void writesATableAndAPageInWhichLabelsStayText() throws IOException {
        Files.writeString(file, Files.readString(file).replace("price", "=<b>price"));
        Path page = folder.resolve("fans.html");
        for (String name : List.of("all.csv", "all.parquet")) {
            CommandRun.of(
                    "forecast",
                    "--series",
                    file,
                    "--all",
                    "--target",
                    "level",
                    "--horizon",
                    "1..3",
                    "--quantiles",
                    "0.5",
                    "--out",
                    folder.resolve(name),
                    "--report",
                    page);
        }

        assertThat(Files.readAllLines(folder.resolve("all.csv")))
                .hasSize(7)
                .startsWith("series,target,origin,horizon,period,machine,mean,variance,q0.5")
                .anyMatch(line -> line.startsWith("'=<b>price,level,2008-04,3,2008-07,blend@2,20"));
        assertThat(Files.readAllBytes(folder.resolve("all.parquet")))
                .startsWith("PAR1".getBytes(StandardCharsets.US_ASCII));
        assertThat(page)
                .content()
                .contains("=&lt;b&gt;price", "band tone-machine")
                .doesNotContain("<b>", "<script");
    }

    @Test
    void weeksKeepTheirDatesAndASeriesThatEndsEarlyIsNamed() throws IOException {
        Files.writeString(file, "date,a,b,c\n2024-01-06,9,9,-9\n2024-01-13,5,5,-5\n2024-01-20,6,,-6\n");
        Path table = folder.resolve("weeks.csv");
        Path page = folder.resolve("weeks.html");

        CommandRun run = CommandRun.of(
                "forecast",
                "--series",
                file,
                "--all",
                "--target",
                "level",
                "--horizon",
                1,
                "--since",
                "2024-01-13",
                "--out",
                table,
                "--report",
                page);

        assertThat(table).content().contains("a,level,2024-01-20,1,2024-01-27,", "b,level,2024-01-13,1,2024-01-20,");
        assertThat(run.err()).contains("count from there: 'b' (2024-01-13).");
        assertThat(page)
                .content()
                .containsOnlyOnce("it needs 4 values and has 2")
                .contains("For 2 of them: ");
    }

    @Test
    void aMinimumOfNoneLiftsTheAssumedFloor() {
        Function<String, JsonNode> lowest = min -> CommandRun.of(
                        "forecast",
                        "--series",
                        file,
                        "--column",
                        "rate",
                        "--target",
                        "level",
                        "--min",
                        min,
                        "--quantiles",
                        "0.01",
                        "--json")
                .json()
                .at("/quantiles/0.01");

        assertThat(lowest.apply("none").asDouble()).isNegative();
        assertThat(lowest.apply("-1").asDouble()).isEqualTo(-1);
    }

    private CommandRun forecast(Object... options) {
        return CommandRun.of(
                Stream.concat(Stream.of("forecast", "--series", file, "--column", "price"), Stream.of(options))
                        .toArray());
    }
}
