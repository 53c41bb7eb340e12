package org.nstar.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.Test;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.DatabaseAddress;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.Letter;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.FeedSources;
import org.nstar.platform.forecasting.series.Feeds;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.research.BacktestWorker;
import org.nstar.platform.research.Backtests;
import org.nstar.platform.time.ProductClock;
import org.nstar.testing.Answers;
import org.nstar.testing.ExternalDatabases;
import org.nstar.testing.Payday;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * Work that 0.1.0 left half done is finished after the upgrade. The home is simulated, and was written by that release:
 * two invitations are open, bonuses are held for an unsettled round, and a PayPal run, mail, webhooks and a backtest wait.
 */
@PlatformTest
class UpgradeTest {
    private static final Path HOME = Path.of("src/test/resources/upgrades/0.1.0-under-way.zip");
    private static final Period OPEN = START.plus(4);

    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    Questions questions;

    @Inject
    Rounds rounds;

    @Inject
    Tasks tasks;

    @Inject
    Responses responses;

    @Inject
    Observations observations;

    @Inject
    Balances balances;

    @Inject
    Backtests backtests;

    @Inject
    BacktestWorker backtestWorker;

    @Inject
    Feeds feeds;

    @Inject
    DataSource database;

    @Inject
    Sql sql;

    @Inject
    ProductClock clock;

    @Test
    void openTasksUnsettledBonusesAndAPayoutRunAreCarriedThrough() throws Exception {
        upgrade();
        world.assertAuditHolds();
        Question question = questions.byKey("simulated-inflation");
        Round open = rounds.at(question.id(), OPEN);
        assertThat(open.waveId()).isEqualTo(open.id());
        assertThat(question.survey().key()).isEqualTo(question.key());

        clock.set(open.openedAt().plusSeconds(60));
        assertThat(tasks.ofWave(open.id()))
                .extracting(Task::state)
                .containsExactlyInAnyOrder(Task.State.ANSWERED, Task.State.INVITED, Task.State.INVITED);
        tasks.ofWave(open.id())
                .forEach(task -> responses.submit(open.id(), task.accountId().orElseThrow(), Answers.confirmed(0.4)));
        payday.exchange(3);
        assertThat(payday.states(sql.queryLong("select id from payout_run")))
                .containsOnly(Payment.State.PAID)
                .hasSize(3);

        long bonuses = sql.queryLong("select count(*) from earning where kind = 'BONUS'");
        world.goTo(open.publishesAt());
        for (Period period : List.of(OPEN.plus(1), OPEN.plus(2))) {
            clock.set(World.releaseOf(period));
            observations.record(
                    question.subject().seriesId(),
                    List.of(new Observation(
                            period, World.PRICES.value(period).orElseThrow(), clock.now(), Basis.FETCH)));
            world.pass(Duration.ZERO);
        }
        assertThat(rounds.at(question.id(), OPEN.minus(1)).state()).isEqualTo(State.RESOLVED);
        assertThat(rounds.get(open.id()).state()).isEqualTo(State.RESOLVED);
        assertThat(rounds.at(question.id(), OPEN.plus(2)).state()).isEqualTo(State.COLLECTING);
        assertThat(sql.queryLong("select count(*) from earning where kind = 'BONUS'"))
                .isGreaterThan(bonuses);
        Balances.Balance balance = balances.of(question);
        assertThat(balance.reserved().minus(balance.setAside())).isEqualTo(dollars(9.9));
        world.assertAuditHolds();

        assertThat(backtestWorker.runNext()).isTrue();
        List<Long> replays = sql.ids("select id from backtest");
        assertThat(replays).hasSize(2).allMatch(id -> backtests.result(id).isPresent());
        assertThat(feeds.status(sql.queryLong("select series_id from feed"))).isPresent();
        assertThat(FeedSources.connected(sql)).hasSize(1);
        assertThat(sql.list(
                        "select payload from outbox where kind = 'mail'",
                        row -> Letter.FORMAT.read(row.getString("payload"))))
                .isNotEmpty();
    }

    /** Migrates the home in a database of its own, and gives its rows to the running service. */
    private void upgrade() throws Exception {
        DatabaseAddress server = DatabaseAddress.external(Map.of(
                        "NSTAR_DB_URL",
                        setting("jdbc.url").replaceFirst("[?].*", ""),
                        "NSTAR_DB_USER",
                        setting("username"),
                        "NSTAR_DB_PASSWORD",
                        setting("password")))
                .orElseThrow();
        try (Database upgraded = Database.openOrCreate(Path.of("unused"), ExternalDatabases.createOn(server))) {
            Restore.into(upgraded, BackupFile.checked(HOME));
            try (Connection from = upgraded.dataSource().getConnection();
                    Connection to = database.getConnection();
                    Statement statement = to.createStatement()) {
                Manifest manifest = new Catalog(from).manifest();
                statement.execute("set session_replication_role = replica");
                for (Manifest.Table table : manifest.tables()) {
                    ByteArrayOutputStream rows = new ByteArrayOutputStream();
                    copy(from).copyOut("copy " + table.withColumns() + " to stdout", rows);
                    statement.execute("delete from " + table.name());
                    copy(to).copyIn(
                                    "copy " + table.withColumns() + " from stdin",
                                    new ByteArrayInputStream(rows.toByteArray()));
                }
                statement.execute("reset session_replication_role");
                manifest.sequences()
                        .forEach((name, last) -> sql.exists(
                                "select setval(:name::regclass, greatest(:last, nextval(:name::regclass)))",
                                Params.of("name", name).and("last", last)));
            }
        }
        sql.update("update installation set paused_reason = null");
    }

    private static CopyManager copy(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    private static String setting(String name) {
        return ConfigProvider.getConfig().getValue("quarkus.datasource." + name, String.class);
    }
}
