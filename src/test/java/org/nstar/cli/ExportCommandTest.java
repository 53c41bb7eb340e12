package org.nstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.testing.SimulatedResponses;

@Tag("database")
class ExportCommandTest {
    private static Path home;

    @TempDir
    Path out;

    @BeforeAll
    static void install(@TempDir Path folder) throws SQLException {
        home = folder.resolve("home");
        try (Database database = Database.openOrCreate(home, Map.of())) {
            new Schema(database).migrateTo(Schema.newestVersion());
            SimulatedResponses.add(database.dataSource(), "prices", 24, 3);
            SimulatedResponses.add(database.dataSource(), "wages", 24, 2);
        }
    }

    @Test
    void writesTheChosenQuestionAndOrigins() throws IOException {
        CommandRun run = export("--question", "wages", "--from", "1900-03-31", "--to", "1900Q2", "--json");

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().get("rounds").asInt()).isEqualTo(4);
        List<String> responses = Files.readAllLines(out.resolve("responses.csv"));
        assertThat(responses).hasSize(1 + 4 * 2);
        assertThat(responses.get(1)).startsWith("wages,1900-03,");
        assertThat(responses.get(8)).startsWith("wages,1900-06,");
        assertThat(out.toFile().list()).hasSize(15).contains("datapackage.json", "codebook.md");
    }

    @Test
    void neverWritesIntoAFolderThatHoldsSomething() throws IOException {
        Path own = Files.writeString(out.resolve("responses.csv"), "mine");

        CommandRun run = export();

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("is not empty");
        assertThat(own).hasContent("mine");
    }

    @Test
    void badInputNamesItsRemedyAndLeavesNothing() {
        Map.of(
                        List.of("--format", "xlsx"), "Choose csv, parquet or hubverse",
                        List.of("--question", "price"), "Choose among prices, wages",
                        List.of("--from", "1900-02-30"), "Write it like 2024-10-31",
                        List.of("--from", "1901", "--to", "1900"), "Swap them",
                        List.of("--format", "hubverse", "--from", "2000"), "A hub needs a published round")
                .forEach((options, remedy) -> {
                    CommandRun run = export(options.toArray());

                    assertThat(run.exit()).isEqualTo(2);
                    assertThat(run.err()).contains(remedy).doesNotContain("Exception");
                    assertThat(out).isEmptyDirectory();
                });
    }

    private CommandRun export(Object... options) {
        return CommandRun.of(Stream.concat(Stream.of("export", "--home", home, "--out", out), Stream.of(options))
                .toArray());
    }
}
