package org.nstar.cli.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Sql;

@Tag("database")
class EmbeddedPostgresTest {
    private static Path home;
    private static Path pidFile;

    @BeforeAll
    static void chooseHome(@TempDir Path folder) {
        home = folder.resolve("Ada's home");
        pidFile = home.resolve("postgres/data/postmaster.pid");
    }

    @Test
    void isDurableAndListensOnLoopbackOnly() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(home)) {
            assertThat(setting(postgres, "fsync")).isEqualTo("on");
            assertThat(setting(postgres, "synchronous_commit")).isEqualTo("on");
            assertThat(setting(postgres, "listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(setting(postgres, "unix_socket_directories")).isEmpty();
        }
        assertThat(pidFile).doesNotExist();
    }

    @Test
    void needsAPasswordThatOnlyItsOwnerCanRead() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(home)) {
            DatabaseAddress mistyped = new DatabaseAddress(postgres.address().jdbcUrl(), "nstar", "nstar");

            assertThatThrownBy(() -> mistyped.dataSource().getConnection())
                    .hasMessageContaining("password authentication failed");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve("postgres/password"))))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void comesBackAtTheSameAddressWithItsDataAfterBeingKilled() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(home)) {
            Sql sql = new Sql(postgres.address().dataSource());
            sql.update("create table kept as select 42 as answer");
            assertThat(postgres.revive()).isFalse();

            long pid = Long.parseLong(Files.readAllLines(pidFile).get(0));
            ProcessHandle.of(pid).orElseThrow().destroyForcibly();

            // A start is refused until the old server's children have noticed, and gone.
            await().atMost(Duration.ofMinutes(1))
                    .ignoreException(InvalidInputException.class)
                    .until(postgres::revive);
            assertThat(sql.queryLong("select answer from kept")).isEqualTo(42);
        }
    }

    @Test
    void leavesAloneAProgramThatHasTakenItsOldPid() throws IOException {
        List<String> stale;
        try (EmbeddedPostgres unused = EmbeddedPostgres.open(home)) {
            stale = new ArrayList<>(Files.readAllLines(pidFile));
        }
        Process bystander = new ProcessBuilder("sleep", "300").start();
        stale.set(0, Long.toString(bystander.pid()));
        Files.write(pidFile, stale);

        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(home)) {
            assertThat(setting(postgres, "fsync")).isEqualTo("on");
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    @Test
    @DisabledOnOs(value = OS.LINUX, architectures = "aarch64", disabledReason = "nothing is bundled for it")
    void runsTheBundledProgramsWhereNoneAreInstalledAndKeepsToTheirVersion() throws IOException {
        Path bare = home.resolveSibling("bare");
        EmbeddedPostgres.open(bare, List.of()).close();

        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(bare)) {
            assertThat(setting(postgres, "server_version")).startsWith(BundledPrograms.MAJOR + ".");
        }
    }

    @Test
    void namesTheVersionThatIsMissing() throws IOException {
        Path old = home.resolveSibling("old");
        Files.writeString(Files.createDirectories(old.resolve("postgres/data")).resolve("PG_VERSION"), "14\n");

        assertThatThrownBy(() -> EmbeddedPostgres.open(old, List.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("PostgreSQL 14, which is not installed");
    }

    private static String setting(EmbeddedPostgres postgres, String name) {
        return new Sql(postgres.address().dataSource())
                .one("select current_setting(?) as value", row -> row.getString("value"), name);
    }
}
