package org.nstar.format.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.nstar.testing.SimulatedHub.FIRST_ROUND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import org.duckdb.DuckDBDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.format.table.Source;
import org.nstar.testing.SharedData;
import org.nstar.testing.SimulatedHub;

class HubContentsTest {
    private static final String FILE = "model-output/a-one/2020-01-11-a-one.csv";

    @TempDir
    Path folder;

    private final SimulatedHub hub = new SimulatedHub(FIRST_ROUND).with("a-one", FIRST_ROUND, 3);

    @Test
    void horizonZeroIsTheWeekAfterTheOriginAndDatesStaySaturdays() {
        HubContents contents = read();
        Period origin = contents.forecasts().firstKey();

        assertThat(origin).isEqualTo(Period.parse("2020-W01"));
        assertThat(contents.calendar().roundDate(origin)).isEqualTo(FIRST_ROUND);
        assertThat(contents.calendar().horizon(origin, origin.plus(1))).isZero();
        assertThat(contents.calendar().targetDate(origin.plus(2))).isEqualTo(FIRST_ROUND.plusWeeks(1));
        assertThat(contents.items())
                .extracting(item -> item.asked().place().location())
                .containsExactly("01", "US");
        assertThat(contents.notes()).singleElement().asString().contains("Horizons below 0");
    }

    @Test
    void theLatestVintageOfAWeekIsTaken() {
        hub.files.put(
                "target-data/time-series.csv",
                "as_of,date,location,observation\n2020-01-20,2020-01-04,US,7\n2020-01-08,2020-01-04,US,5\n");

        assertThat(read().items())
                .singleElement()
                .satisfies(item -> assertThat(item.observations().values()).containsExactly(7.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd", "lz4_raw", "uncompressed"})
    void parquetReadsAsCsvDoesAlsoInPartitions(String codec) throws IOException, SQLException {
        hub.files.compute(FILE, (path, rows) -> rows + "2020-01-11,visits,0,2020-01-11,US,mean,,3.25\n");
        HubContents fromCsv = read();

        HubContents fromParquet = HubContents.read(inParquet(codec));

        assertThat(fromParquet).isEqualTo(fromCsv);
    }

    @Test
    void aDamagedParquetFileIsReadOrRefusedWhicheverByteIsWrong() throws IOException, SQLException {
        byte[] sound = inParquet("uncompressed").files().get(FILE.replace(".csv", ".parquet"));
        for (int at = 0; at < sound.length; at++) {
            byte[] damaged = sound.clone();
            damaged[at] = (byte) (at % 2 == 0 ? 0xFF : 0x7F);

            assertThat(catchThrowable(() -> ModelOutput.read(Source.of("file", damaged), "reference_date", "")))
                    .satisfiesAnyOf(
                            thrown -> assertThat(thrown).isNull(),
                            thrown -> assertThat(thrown).isInstanceOf(InvalidInputException.class));
        }
        assertThatThrownBy(() -> ModelOutput.read(Source.of("file", Arrays.copyOf(sound, 500)), "reference_date", ""))
                .hasMessageContaining("damaged or was cut short");
    }

    @Test
    void aFaultyFileIsNamedWithItsRow() {
        hub.files.compute(FILE, (path, rows) -> rows.replace("0.90,5.0", "0.90,1.0"));
        assertThatThrownBy(this::read).hasMessageContainingAll(FILE, "row 2", "Quantiles must rise");

        hub.files.put(FILE, SimulatedHub.modelOutput(FIRST_ROUND, 3).replace("0.90", "0.50"));
        assertThatThrownBy(this::read).hasMessageContaining("the level 0.5 comes twice");

        hub.files.put(FILE, SimulatedHub.modelOutput(FIRST_ROUND, 3).replaceFirst("quantile", "quantil"));
        assertThatThrownBy(this::read).hasMessageContaining("'quantil' is no output type");

        hub.files.put(FILE, SimulatedHub.modelOutput(FIRST_ROUND.plusWeeks(1), 3));
        assertThatThrownBy(this::read).hasMessageContaining("not the one in its name");
    }

    @Test
    void whatNstarCannotFollowIsRefusedWithTheCause() {
        hub.files.compute(HubFiles.TASKS, (path, json) -> json.replace("\"week\"", "\"day\""));
        assertThatThrownBy(this::read).hasMessageContaining("counts its horizons in day");

        hub.files.remove(HubFiles.TASKS);
        assertThatThrownBy(this::read).hasMessageContaining("so it is not a hub");
        assertThatThrownBy(() -> HubFiles.unzip("hub.zip", new byte[] {1, 2, 3}))
                .hasMessageContaining("is no zip archive");
    }

    @Test
    void aRealHubIsReadWhole() {
        HubContents contents = HubContents.read(HubFiles.of(SharedData.data("hubverse/flu-metrocast")));

        assertThat(contents.items()).hasSize(77);
        assertThat(contents.teams())
                .containsExactly("FluSight-ensemble", "NAU-Copycat", "UMass-SAR", "epiENGAGE-baseline");
        assertThat(contents.notes()).isEmpty();
    }

    private HubContents read() {
        return HubContents.read(HubFiles.unzip("hub.zip", hub.zip()));
    }

    /** As DuckDB writes it, with a folder of target data for each location. */
    private HubFiles inParquet(String codec) throws IOException, SQLException {
        try (Connection duck = new DuckDBDriver().connect("jdbc:duckdb:", new Properties());
                Statement sql = duck.createStatement()) {
            for (Map.Entry<String, String> file : hub.files.entrySet()) {
                Path path = folder.resolve(file.getKey());
                Files.createDirectories(path.getParent());
                Files.writeString(path, file.getValue());
                if (file.getKey().endsWith(".csv")) {
                    boolean isTeams = file.getKey().equals(FILE);
                    sql.execute("copy (from '%s') to '%s' (format parquet, compression %s%s)"
                            .formatted(
                                    path,
                                    path.toString().replace(".csv", isTeams ? ".parquet" : ""),
                                    codec,
                                    isTeams ? "" : ", partition_by (target, location)"));
                    Files.delete(path);
                }
            }
        }
        return HubFiles.of(folder);
    }
}
