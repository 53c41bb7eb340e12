package org.nstar.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.CommandRun;

class ReadCommandTest {
    private static final String TWO_SERIES = "Monat;a;b\n2024-11;1;12000000\n2024-09;2;120,2\n2024-08;3;1";

    @TempDir
    Path folder;

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("file.csv"), content);
    }

    @Test
    void printsTheSeriesOldestFirstAndItsNotesApart() throws IOException {
        CommandRun run = CommandRun.of("read", file(TWO_SERIES), "--column", "b", "--since", "2024-09");

        assertThat(run.out()).isEqualTo("period,value\n2024-09,120.2\n2024-11,12000000\n");
        assertThat(run.err()).isEqualToIgnoringNewLines("file.csv: There is no value for 2024-10.");
    }

    @Test
    void anAmbiguousFileExitsWithTheFlagAndItsOptions() throws IOException {
        CommandRun run = CommandRun.of("read", file(TWO_SERIES));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("file.csv holds 2 series. Choose with --column: 'a' or 'b'.");
    }

    @Test
    void printsAnEarlierVintageAsJson() throws IOException {
        Path vintages = file("DATE,X_20240310,X_20240210\n2024-01-01,4.3,4.1\n2024-02-01,5,.");

        CommandRun run = CommandRun.of("read", vintages, "--as-of", "2024-03-01", "--json");

        assertThat(run.json().get("observations")).hasToString("[{\"period\":\"2024-01\",\"value\":4.1}]");
        assertThat(run.json().get("vintages")).hasSize(2);
    }

    @Test
    void printsEverySeriesOfAWideFile() throws IOException {
        CommandRun run = CommandRun.of("read", file("month,\"a, b\",=c\n2024-01,1,2\n2024-02,3,4"), "--all");

        assertThat(run.out())
                .isEqualTo(
                        "series,period,value\n\"a, b\",2024-01,1\n\"a, b\",2024-02,3\n'=c,2024-01,2\n'=c,2024-02,4\n");
    }

    @Test
    void namesABadSeriesAndPrintsTheOthers() throws IOException {
        Path file = file("""
                unique_id,ds,y
                11,2024-01-01,1
                11,2024-02-01,2
                12,2024-01-01,oops
                12,2024-02-01,4
                13,2024-03-01,5
                14,2024-03-01,
                """);

        CommandRun run = CommandRun.of("read", file, "--all");
        CommandRun json = CommandRun.of("read", file, "--all", "--json");

        assertThat(run.exit()).isZero();
        assertThat(run.out()).isEqualTo("series,period,value\n11,2024-01,1\n11,2024-02,2\n13,2024-03,5\n");
        assertThat(run.err())
                .contains("'12' was left out.", "row 4, column C: 'oops' is not a number", "'14' was left out.");
        assertThat(json.json().get("series").findValuesAsText("label")).containsExactly("11", "13");
        assertThat(json.json().get("failures").findValuesAsText("series")).containsExactly("12", "14");
    }
}
