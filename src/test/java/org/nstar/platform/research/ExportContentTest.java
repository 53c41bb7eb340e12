package org.nstar.platform.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.export.Folder;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Mending;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.platform.workflow.Publishing;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.SimulatedResponses;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class ExportContentTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Responses responses;

    @Inject
    Publishing publishing;

    @Inject
    Outcomes outcomes;

    @Inject
    Panels panels;

    @Inject
    Mending mending;

    @Inject
    Exports exports;

    @Inject
    DataSource database;

    @Inject
    Sql sql;

    private Path folder;

    @BeforeEach
    void useAFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    @Test
    void tablesHoldWhatTheRoundDecidedPublishedAndCameTo() throws IOException {
        Game game = world.question(plan -> plan.horizon = 1);
        game.play(1);
        Round round = game.round(World.START);
        Actor operator = Actor.account(people.operator().id());
        outcomes.enter(operator, round.id(), 4, "Corrected");
        Decision decision = round.decided().orElseThrow().decision();

        Exported export = export();

        assertThat(export.rows("rounds.csv")).singleElement().satisfies(row -> {
            assertThat(row)
                    .containsEntry("origin", "2020-01")
                    .containsEntry("state", "resolved")
                    .containsEntry("opened_at", "2020-02-12T12:00:00Z")
                    .containsEntry("outcome", "4.0");
            assertThat(number(row, "mean"))
                    .isEqualTo(round.published().orElseThrow().forecast().mean());
            Map.of("shown_forecast", "mean", "shown_low", "low", "shown_high", "high", "shown_outcome", "outcome")
                    .forEach((shown, stored) -> assertThat(number(row, shown))
                            .isNotEqualTo(number(row, stored))
                            .isCloseTo(Target.LOG_CHANGE.toAsked(number(row, stored)), within(1e-9)));
        });
        assertThat(export.rows("decisions.csv").get(0)).containsEntry("n", "3").containsEntry("chance", "1.0");
        assertThat(number(export.rows("machine_forecasts.csv").get(0), "variance"))
                .isEqualTo(round.decided().orElseThrow().machine().variance());
        assertThat(number(export.rows("moments.csv").get(0), "cross_covariance"))
                .isEqualTo(decision.hires().get(0).estimate().moments().crossCovariance());
        assertThat(export.rows("outcomes.csv"))
                .extracting(row -> number(row, "outcome"), row -> row.get("in_force"), row -> row.get("by_operator"))
                .containsExactly(tuple(round.outcome().orElseThrow(), "false", "false"), tuple(4.0, "true", "true"));

        assertThat(export.text()).doesNotContain("leaves out");
        mending.withdraw(operator, round.id(), "A slip");
        assertThat(export().text()).contains("It leaves out 1 withdrawn round,");
    }

    @Test
    void nothingOfAnUnpublishedRoundLeaves() throws IOException {
        Game game = world.question(plan -> plan.target = Target.PERCENT_CHANGE);
        game.play(1);
        game.answer(0, 3.14159);
        double secret = game.round().decided().orElseThrow().machine().mean();

        Exported export = export();
        Exported hub = Exported.of(database, ExportFormat.HUBVERSE, ExportFilter.EVERYTHING, folder);

        for (String table : List.of("rounds", "responses", "decisions", "machine_forecasts", "moments")) {
            assertThat(export.column(table + ".csv", "origin")).containsOnly("2020-01");
        }
        assertThat(export.text()).doesNotContain("3.14159", Double.toString(secret));
        assertThat(hub.text()).doesNotContain("3.14159", "2020-02-29-");

        game.publish();
        assertThat(export().text()).contains("3.14159", Double.toString(secret));
    }

    @Test
    void peopleAppearOnlyAsPseudonymsAndTheirReasonsOnlyWithConsent() throws IOException {
        Game game = world.question();
        share(game.people.get(0));
        answer(game, 0, "2", "Shared view");
        answer(game, 1, "2", "Private view");
        Actor operator = Actor.account(people.operator().id());
        long second = sql.queryLong("select max(id) from response");
        publishing.exclude(operator, game.round().id(), second, "Ada copied it");
        outcomes.voidRound(operator, game.publish().id(), "Ada complained");
        panels.replace(
                operator, game.question, game.poolId, panel(Period.month(2019, 9), "Ada Lovelace"), "simulated.csv");

        Exported export = export();

        assertThat(export.column("responses.csv", "forecaster"))
                .hasSize(3)
                .allMatch(name -> name.matches("f[0-9a-f]{16}"));
        assertThat(export.column("responses.csv", "reason")).containsExactly("Shared view", "", "");
        assertThat(export.column("responses.csv", "excluded")).containsExactly("false", "true", "false");
        assertThat(export.column("responses.csv", "imported")).containsExactly("false", "false", "true");
        assertThat(export.text())
                .doesNotContain("Private view", "Ada", "@example.org", "account:")
                .doesNotContain(sql.list(
                        "select name from account where 'FORECASTER' = any(roles)", row -> row.getString("name")));
    }

    @Test
    void aPseudonymLastsWithinAnInstallationAndDiffersInAnother() throws IOException {
        world.question().play(2);
        List<String> here = export().column("responses.csv", "forecaster");

        assertThat(here.subList(0, 3)).doesNotHaveDuplicates().isEqualTo(here.subList(3, 6));
        assertThat(export().column("responses.csv", "forecaster")).isEqualTo(here);

        sql.update("update installation set secret = sha256(secret)");
        assertThat(export().column("responses.csv", "forecaster")).doesNotContainAnyElementsOf(here);
    }

    @Test
    void formulasAreInertAndNegativeResponsesStayNumbers() throws IOException {
        Game game = world.question(plan -> plan.target = Target.PERCENT_CHANGE);
        sql.update("update series set name = '@x'");
        share(game.people.get(0));
        answer(game, 0, "-0.4", "=1+1");
        game.publish();

        Exported export = export();

        assertThat(export.rows("responses.csv").get(0))
                .containsEntry("forecast", "-0.4")
                .containsEntry("typed", "-0.4")
                .containsEntry("reason", "'=1+1");
        assertThat(export.column("questions.csv", "series_name")).containsExactly("'@x");
    }

    @Test
    void importedOriginsAreWrittenAsPeriodsOfEveryFrequency() throws IOException {
        Game game = world.question(plan -> plan.begin = false);
        for (Frequency frequency : Frequency.values()) {
            Period origin = Period.containing(frequency, LocalDate.of(2021, 1, 2));
            sql.update("update series set frequency = ?", frequency);
            panels.replace(Actor.SYSTEM, game.question, game.poolId, panel(origin, "7"), "simulated.csv");

            assertThat(export().column("responses.csv", "origin")).containsExactly(origin.toString());
        }
    }

    @Test
    void allTablesShowOneMomentThoughARoundIsPublishedMeanwhile() throws IOException {
        Game game = world.question();
        game.play(1);
        game.fill();

        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.EVERYTHING)) {
            snapshot.write(ExportFormat.CSV, (path, content) -> {
                Folder.at(folder).write(path, content);
                if (path.equals("rounds.csv")) {
                    game.publish();
                }
            });
        }

        assertThat(new Exported(folder).column("responses.csv", "origin")).containsOnly("2020-01");
        assertThat(export().column("responses.csv", "origin")).contains("2020-02");
    }

    @Test
    void aDownloadThatIsBrokenOffLeavesItsConnectionFitForUse() throws SQLException {
        SimulatedResponses.add(database, "many", 20, 200);
        OutputStream hangingUp = new OutputStream() {
            @Override
            public void write(int ignored) throws IOException {
                throw new IOException("The reader has gone");
            }
        };

        for (int download = 0; download < 6; download++) {
            Exports.Download broken = exports.responses(Actor.SYSTEM, ExportFilter.EVERYTHING);
            assertThatThrownBy(() -> broken.content().writeTo(hangingUp)).hasMessage("The reader has gone");
        }

        assertThat(sql.queryLong("select count(*) from audit_entry where action = 'export.taken'"))
                .isEqualTo(6);
        assertThat(
                        sql.queryLong(
                                "select count(*) from pg_stat_activity where datname = current_database() and query like 'copy%'"))
                .isZero();
    }

    private Exported export() throws IOException {
        return Exported.of(database, ExportFormat.CSV, ExportFilter.EVERYTHING, folder);
    }

    private void share(long accountId) {
        sql.update("update account set shares_reasons = true where id = ?", accountId);
    }

    private void answer(Game game, int person, String value, String reason) {
        responses.submit(
                game.round().id(),
                game.people.get(person),
                new TypedResponse(new BigDecimal(value), Optional.empty(), Optional.empty(), reason, true));
    }

    private static Panel panel(Period origin, String forecaster) {
        return new Panel(List.of(new Panel.Entry(origin, forecaster, 2)), List.of());
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
