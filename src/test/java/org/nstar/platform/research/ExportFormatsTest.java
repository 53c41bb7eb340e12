package org.nstar.platform.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import javax.sql.DataSource;
import org.duckdb.DuckDBDriver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.CommandRun;
import org.nstar.engine.series.Period;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.experiment.ExtraField;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.fieldwork.task.Claims;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Screening;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Answers;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class ExportFormatsTest {
    private static final Map<String, String> SPELLINGS = Map.of(
            "string", "(?s).*",
            "integer", "-?\\d+",
            "number", "-?\\d+\\.\\d+(E-?\\d+)?",
            "boolean", "true|false",
            "date", "\\d{4}-\\d\\d-\\d\\d",
            "datetime", "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ");
    private static final Map<String, String> DUCKDB_TYPES = Map.of(
            "string", "VARCHAR",
            "integer", "BIGINT",
            "number", "DOUBLE",
            "boolean", "BOOLEAN",
            "date", "DATE",
            "datetime", "TIMESTAMP WITH TIME ZONE");

    @Inject
    World world;

    @Inject
    DataSource database;

    @Inject
    Sql sql;

    @Inject
    ExtraFields extraFields;

    @Inject
    Screening screening;

    @Inject
    Claims claims;

    @Inject
    Responses responses;

    private Path folder;
    private Game game;

    @BeforeEach
    void playFourMonths(@TempDir Path temporary) {
        folder = temporary;
        game = world.question(plan -> {
            plan.title = "Simulated inflation, a month ahead, all items";
            plan.horizon = 1;
        });
        extraFields.add(
                Actor.SYSTEM,
                game.question.survey(),
                new ExtraField(
                        "sum", "2 + 2", ExtraField.Kind.NUMBER, List.of(), true, false, false, Optional.of("4")));
        long wave = game.round().id();
        long first = game.people.get(0);
        screening.withFields(
                wave, first, Map.of("sum", "4"), () -> responses.submit(wave, first, Answers.confirmed(0.2)));
        claims.claim(wave, game.people.get(4));
        claims.decline(wave, game.people.get(4));
        game.play(4);
    }

    @Test
    void theDataPackageFollowsItsProfileAndItsTablesFollowTheirSchemas() throws IOException {
        Exported export = export(ExportFormat.CSV);

        assertThat(export.json("datapackage.json").get("resources")).hasSize(13);
        for (JsonNode resource : filledTables(export)) {
            String file = resource.get("path").asText();
            List<Map<String, String>> rows = export.rows(file);
            JsonNode fields = resource.at("/schema/fields");
            assertThat(rows).as(file).isNotEmpty();
            assertThat(rows.get(0).keySet()).containsExactlyElementsOf(fields.findValuesAsText("name"));
            for (JsonNode field : fields) {
                String spelling = SPELLINGS.get(field.get("type").asText());
                assertThat(export.column(file, field.get("name").asText()))
                        .allMatch(cell -> cell.isEmpty() || cell.matches(spelling));
                assertThat(export.folder().resolve("codebook.md"))
                        .content()
                        .contains(field.get("description").asText());
            }
            List<String> key = texts(resource.at("/schema/primaryKey"));
            if (!key.isEmpty()) {
                assertThat(rows)
                        .extracting(row -> key.stream().map(row::get).toList())
                        .doesNotHaveDuplicates();
            }
        }
        export.assertFollows("datapackage.json", "datapackage-2.0.profile.json");
    }

    @Test
    void duckDbReadsTheSameTypedRowsFromParquetAsFromCsv() throws IOException, SQLException {
        Exported csv = export(ExportFormat.CSV);
        Exported parquet = export(ExportFormat.PARQUET);

        try (Connection duckDb = new DuckDBDriver().connect("jdbc:duckdb:", new Properties());
                Statement statement = duckDb.createStatement()) {
            for (JsonNode resource : filledTables(csv)) {
                String name = resource.get("name").asText();
                List<String> types = resource.at("/schema/fields").findValuesAsText("type").stream()
                        .map(DUCKDB_TYPES::get)
                        .toList();
                String fromParquet = "from read_parquet('" + parquet.folder().resolve(name + ".parquet") + "')";
                String fromCsv = "from read_csv('" + csv.folder().resolve(name + ".csv")
                        + "', header = true, types = ['" + String.join("', '", types) + "'])";

                assertThat(texts(statement, "select column_type from (describe " + fromParquet + ")"))
                        .isEqualTo(types);
                assertThat(texts(statement, "select t::text from (" + fromParquet + ") t"))
                        .isNotEmpty()
                        .isEqualTo(texts(statement, "select t::text from (" + fromCsv + ") t"));
            }
        }
    }

    @Test
    void aHubHoldsOnlyWhatItsTasksAllowAndTheyFollowTheSchema() throws IOException {
        Round first = game.round(World.START);
        world.question(plan -> {
                    plan.title = "Simulated inflation, a month ahead, all other items";
                    plan.start = Period.month(2020, 5);
                })
                .publish();

        Exported hub = export(ExportFormat.HUBVERSE);

        JsonNode tasks = hub.json("hub-config/tasks.json").at("/rounds/0/model_tasks");
        assertThat(tasks.findValuesAsText("target_id")).hasSize(2).doesNotHaveDuplicates();
        String target = tasks.at("/0/target_metadata/0/target_id").asText();
        for (Path file : hub.files()) {
            if (file.startsWith(hub.folder().resolve("model-output"))) {
                String model = file.getParent().getFileName().toString();
                assertThat(model).matches("\\w+-\\w+");
                assertThat(hub.folder().resolve("model-metadata/" + model + ".yml"))
                        .exists();
                for (Map<String, String> row : hub.rows(file.toString())) {
                    assertThat(file).hasFileName(row.get("origin_date") + "-" + model + ".csv");
                    tasks.get(row.get("target").equals(target) ? 0 : 1)
                            .get("task_ids")
                            .properties()
                            .forEach(id -> assertThat(texts(id.getValue().get("optional")))
                                    .contains(row.get(id.getKey())));
                }
            }
        }
        var forecast = first.published().orElseThrow().forecast();
        assertThat(hub.rows("model-output/nstar-combined/2020-01-31-nstar-combined.csv"))
                .extracting(row -> row.get("output_type_id"), row -> Double.parseDouble(row.get("value")))
                .hasSize(10)
                .contains(tuple("", forecast.mean()), tuple("0.1", forecast.low()), tuple("0.9", forecast.high()));
        assertThat(hub.rows("target-data/oracle-output.csv"))
                .hasSize(4)
                .extracting(row -> row.get("target_end_date"), row -> Double.parseDouble(row.get("oracle_value")))
                .startsWith(tuple("2020-02-29", first.outcome().orElseThrow()));
        hub.assertFollows("hub-config/tasks.json", "hubverse-tasks-6.0.0.schema.json");
    }

    @Test
    void observationsReadBackWithTheirVintages() throws IOException {
        Period march = Period.month(2020, 3);
        double first = World.PRICES.value(march).orElseThrow();
        world.pass(Duration.ofDays(2));
        game.report(march, first + 0.25);

        SeriesFile read =
                SeriesFiles.read(Source.of(export(ExportFormat.CSV).folder().resolve("observations.csv")));

        assertThat(read.series().first()).isEqualTo(World.PRICES.first());
        assertThat(read.series().value(march)).hasValue(first + 0.25);
        assertThat(read.asOf(march.plus(1).lastDay())).isEqualTo(World.PRICES.upTo(march));
    }

    @Test
    void anExportOfSeveralQuestionsFeedsTheBacktestCommand() throws IOException {
        world.question(plan -> {
                    plan.title = "Wages";
                    plan.start = Period.month(2020, 5);
                })
                .play(1);
        Path export = export(ExportFormat.CSV).folder();
        String series = sql.one("select key from series order by id", row -> row.getString("key"));

        CommandRun run = CommandRun.of(
                "backtest",
                "--series",
                export.resolve("observations.csv"),
                "--column",
                series,
                "--panel",
                export.resolve("responses.csv"),
                "--question",
                game.question.key(),
                "--horizon",
                1,
                "--max",
                3,
                "--machine",
                "naive",
                "--no-paper",
                "--draws",
                2,
                "--cache",
                Files.createDirectory(folder.resolve("cache")),
                "--json");

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.json().get("rounds").asInt()).isEqualTo(4);
        Round live = game.round(World.START);
        assertThat(run.json().at("/timeline/0/outcome").asDouble())
                .isEqualTo(live.outcome().orElseThrow());
        assertThat(run.json().at("/timeline/0/machineVariance").asDouble())
                .isEqualTo(live.decided().orElseThrow().machine().variance());
    }

    private Exported export(ExportFormat format) throws IOException {
        return Exported.of(database, format, ExportFilter.EVERYTHING, folder);
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    private static List<String> texts(Statement statement, String query) throws SQLException {
        List<String> texts = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                texts.add(rows.getString(1));
            }
        }
        return texts;
    }

    /** This question asks for neither quantiles nor bins. */
    private static List<JsonNode> filledTables(Exported export) throws IOException {
        return export.json("datapackage.json")
                .get("resources")
                .valueStream()
                .filter(table -> !Set.of("response_quantiles", "response_bins")
                        .contains(table.get("name").asText()))
                .toList();
    }
}
