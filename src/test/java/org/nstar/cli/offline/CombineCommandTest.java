package org.nstar.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.cli.CommandRun;
import org.nstar.testing.SharedData;

class CombineCommandTest {
    private static final String WITH_GAPS = """
            quarter,model,ann,bo,actual
            2020Q1,3,,,2
            2020Q2,4,5,,3
            2020Q3,1,4,,2
            2020Q4,6,3,,5
            2021Q1,,,,4
            2021Q2,4,,6,3
            2021Q3,2,7,,
            """;

    @TempDir
    Path folder;

    @Test
    void matchesTheReferenceOnElectricity() {
        JsonNode report = CommandRun.of(
                        "combine",
                        SharedData.data("tables/electricity.csv"),
                        "--actual",
                        "Actual",
                        "--train",
                        84,
                        "--json")
                .json();

        assertThat(report.get("scoredRows").asInt()).isEqualTo(39);
        Map.of(
                        "mean", 782.26,
                        "median", 818.11,
                        "inverse-mse", 780.44,
                        "inverse-rank", 781.40,
                        "min-variance", 680.73,
                        "min-variance-nonnegative", 746.33,
                        "regression", 671.52)
                .forEach((name, rmse) -> {
                    assertThat(result(report, name).get("rmse").asDouble())
                            .as(name)
                            .isCloseTo(rmse, within(0.005));
                    assertThat(result(report, name).get("fallbacks")).isEmpty();
                });
    }

    @Test
    void skipsGapsCombinesRowsWithoutAnOutcomeAndNamesItsFallbacks() throws IOException {
        CommandRun run = combine(WITH_GAPS, "--train 4 --json");
        JsonNode result = result(run.json(), "inverse-mse");

        assertThat(run.out()).doesNotContain("NaN");
        assertThat(result.get("rmse").asDouble()).isEqualTo(2);
        assertThat(result.at("/forecasts/0").isNull()).isTrue();
        assertThat(result.at("/forecasts/2").asDouble()).isCloseTo(0.8 * 2 + 0.2 * 7, within(1e-9));
        assertThat(result.at("/fallbacks/0").asText()).isEqualTo("newcomer");
        assertThat(combine(WITH_GAPS, "--train 4").out()).contains("scored on 1.", "given the average weight");
    }

    @ParameterizedTest
    @CsvSource({"--refit, 1", "--refit --horizon 2, 2"})
    void anOutcomeMovesOnlyTheRowsThatCouldHaveKnownIt(String flags, int horizon) throws IOException {
        String table = "a,b,actual\n1,3,2\n2,5,3\n4,1,3\n2,6,%s\n5,2,4\n3,8,4\n";
        String arguments = "--train 3 --json --combiner inverse-mse " + flags;

        JsonNode before = combine(table.replace("%s", "3"), arguments).json().at("/results/0/forecasts");
        JsonNode after = combine(table.replace("%s", "999"), arguments).json().at("/results/0/forecasts");

        for (int row = 0; row < 3; row++) {
            assertThat(after.get(row).equals(before.get(row))).isEqualTo(row < horizon);
        }
    }

    @Test
    void combinesANewRowThatHasNoOutcomeYet() throws IOException {
        String table = "actual,A,B\n10,11,9\n10,9,11\n10,12,9\n10,8,11\n,13,26\n";
        JsonNode result = combine(table, "--train 4 --combiner min-variance --json")
                .json()
                .at("/results/0");

        assertThat(result.at("/weights/A").asDouble()).isCloseTo(5.0 / 13, within(1e-9));
        assertThat(result.at("/forecasts/0").asDouble()).isCloseTo(21, within(1e-9));
        assertThat(result.get("rmse").isNull()).isTrue();
        assertThat(combine(table, "--train 4").out())
                .contains("scored on 0.", "21.0", "A 0.385, B 0.615")
                .doesNotContain("RMSE");
    }

    @Test
    void warnsOfWeightsThatOnlyFollowTheRoundingOfAMean() throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("actual,a,b,mean\n");
        for (int row = 0; row < 30; row++) {
            double actual = 100 + 5 * random.nextGaussian();
            double a = actual + 2 * random.nextGaussian();
            double b = actual + 2 * random.nextGaussian();
            table.append(String.format(Locale.ROOT, "%.2f,%.2f,%.2f,%.2f%n", actual, a, b, (a + b) / 2));
        }

        assertThat(combine(table.toString(), "--train 20 --combiner regression").out())
                .contains("nearly collinear");
        assertThat(combine(table.toString(), "--train 20 --combiner regression --columns a,b")
                        .out())
                .doesNotContain("Warning");
    }

    @Test
    void testsWhetherTheOthersAddToTheMachine() throws IOException {
        String table = "model,ann,actual\n1,5,5.1\n4,2,1.8\n2,7,7.2\n6,3,3.1\n3,9,8.8\n5,4,4.1\n2,6,6\n";

        assertThat(combine(table, "--train 6 --json --machine model")
                        .json()
                        .at("/regression/pValue")
                        .asDouble(1))
                .isLessThan(0.01);
        assertThat(combine(table, "--train 6 --json --machine ann")
                        .json()
                        .at("/regression/pValue")
                        .asDouble())
                .isGreaterThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({
        "--train 7, has 7 rows",
        "--train 6 --columns bo, Lower --train",
        "--train 4 --horizon 0, Choose from 1 to 4",
        "--train 4 --combiner vote, not a combiner",
        "--train 4 --columns actual, at least one more",
        "--train 4 --machine actual, not among the forecasters"
    })
    void explainsBadArguments(String arguments, String message) throws IOException {
        CommandRun run = combine(WITH_GAPS, arguments);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
    }

    static JsonNode result(JsonNode report, String name) {
        return StreamSupport.stream(report.get("results").spliterator(), false)
                .filter(result -> result.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private CommandRun combine(String table, String arguments) throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), table);
        return CommandRun.of(Stream.concat(
                        Stream.of("combine", file.toString(), "--actual", "actual"),
                        Stream.of(arguments.split(" ", -1)))
                .toArray());
    }
}
