package org.nstar.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Sql;
import org.nstar.testing.ExternalDatabases;

@Tag("database")
class BackupTest {
    private static final String AWKWARD = "tab\t line\r\n \\N \\. 'é' \"𝛔\"";
    private static final String ENTRY =
            "insert into audit_entry (at, action, subject, detail) values (now(), 'a', 'b', ?)";

    private static Path folder;
    private static Database source;
    private static Path backup;

    @BeforeAll
    static void backUpASmallInstallation(@TempDir Path temporary) {
        folder = temporary;
        source = Database.openOrCreate(folder.resolve("home"), Map.of());
        install(source, Schema.newestVersion());
        backup = folder.resolve("backup.zip");
        Backup.write(source, backup);
    }

    @AfterAll
    static void stop() {
        source.close();
    }

    @Test
    void theNextBackupRemovesWhatAKilledOneLeftButNotALiveOnesFile(@TempDir Path place) throws IOException {
        Path abandoned = Files.writeString(place.resolve(".nstar-backup1.partial"), "half");
        Path live = Files.writeString(place.resolve(".nstar-backup2.partial"), "half");

        try (FileChannel writer = FileChannel.open(live, StandardOpenOption.WRITE)) {
            writer.lock();
            Backup.write(source, place.resolve("next.zip"));
        }

        assertThat(abandoned).doesNotExist();
        assertThat(place.toFile().list()).containsExactlyInAnyOrder(".nstar-backup2.partial", "next.zip");
    }

    @Test
    void aRestoredCopyHasTheSameRowsAndRulesAndIsPaused() {
        Database copy = emptyDatabase();
        Restore.into(copy, BackupFile.checked(backup));

        Sql sql = sql(copy);
        assertThat(sql.list("select detail from audit_entry order by id", row -> row.getString("detail")))
                .hasSize(2)
                .startsWith(AWKWARD);
        String pause = sql.one("select paused_reason from installation", row -> row.getString("paused_reason"));
        assertThat(pause).startsWith("Restored from a backup taken at 20");
        assertThat(secret(copy)).isEqualTo(secret(source));
        assertThat(rules(copy)).isNotEmpty().isEqualTo(rules(source));
        assertThatThrownBy(() -> sql.update("delete from audit_entry")).hasMessageContaining("permanent");
    }

    @Test
    void aQueuedPaymentIsUnknownInARestoredCopy() {
        Database paying = emptyDatabase();
        install(paying, Schema.newestVersion());
        sql(paying).update("""
                with payee as (insert into account (name, roles, created_at) values ('Ada', '{}', now()) returning id),
                run as (insert into payout_run (method, currency, prepared_at) values ('PAYPAL', 'USD', now()) returning id)
                insert into payment (run_id, account_id, currency, amount, state, changed_at)
                select run.id, payee.id, 'USD', 200, 'QUEUED', now() from run, payee""");
        Path file = folder.resolve("paying.zip");
        Backup.write(paying, file);

        Database copy = emptyDatabase();
        Restore.into(copy, BackupFile.checked(file));
        assertThat(sql(copy).list("select state from payment", row -> row.getString("state")))
                .containsExactly("UNKNOWN");
    }

    @Test
    void onlyItsOwnerCanReadABackup() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rw-------");
    }

    @Test
    void aBackupShowsOneMomentThoughWritesGoOn() throws Exception {
        Database busy = emptyDatabase();
        install(busy, 1);
        Path file = folder.resolve("busy.zip");
        CompletableFuture<Copied> taking;
        try (Connection writer = busy.dataSource().getConnection();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            // Holds the backup up after it has copied audit_entry, and before it copies outbox.
            statement.execute("lock outbox");
            taking = CompletableFuture.supplyAsync(() -> Backup.write(busy, file));
            Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> sql(busy).exists("select from pg_locks where not granted"));
            statement.execute("insert into outbox (kind, payload) values ('mail', 'later')");
            writer.commit();
        }

        assertThat(taking.get().rows()).as("the installation and its one entry").isEqualTo(2);
    }

    @Test
    void anOlderBackupIsUpgradedAsItIsRestored() {
        Database old = emptyDatabase();
        install(old, 1);
        Path file = folder.resolve("old.zip");
        Backup.write(old, file);

        Database copy = emptyDatabase();
        assertThat(Restore.into(copy, BackupFile.checked(file)).schema()).isEqualTo(1);
        assertThat(new Schema(copy).version()).isEqualTo(Schema.newestVersion());
        assertThat(secret(copy)).isEqualTo(secret(old));
    }

    @Test
    void neitherAFileNorAnInstallationIsOverwritten() {
        assertRefused(() -> Backup.write(source, backup), "already exists");
        assertRefused(() -> Restore.into(source, BackupFile.checked(backup)), "never overwrites");
    }

    @Test
    void anotherProgramsDatabaseIsLeftAlone() {
        Database theirs = emptyDatabase();
        sql(theirs).update("create table customer (name text)");

        assertRefused(() -> Restore.into(theirs, BackupFile.checked(backup)), "not nstar's");
    }

    @Test
    void aCutOrNewerBackupIsRefusedBeforeAnyDatabaseIsTouched() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2));
        Path newer = edited("newer.zip", Manifest.ENTRY, text -> text.replace("\"schema\" : ", "\"schema\" : 99"));

        assertRefused(() -> BackupFile.checked(cut), "damaged");
        assertRefused(() -> BackupFile.checked(newer), "newer nstar");
        assertRefused(() -> BackupFile.checked(folder.resolve("absent.zip")), "Cannot read");
    }

    @Test
    void aRestoreThatFailsStoresNoRowAndCanBeTriedAgain() throws IOException {
        Path broken = edited("broken.zip", "tables/outbox.tsv", text -> "not a row\n");
        Database copy = emptyDatabase();

        assertRefused(() -> Restore.into(copy, BackupFile.checked(broken)), "Nothing was restored");
        assertThat(sql(copy).queryLong("select count(*) from audit_entry")).isZero();

        Restore.into(copy, BackupFile.checked(backup));
        assertThat(secret(copy)).isEqualTo(secret(source));
    }

    private static void install(Database database, int schema) {
        new Schema(database).migrateTo(schema);
        sql(database).update("update installation set mode = 'LIVE'");
        sql(database).update(ENTRY, AWKWARD);
    }

    private static Database emptyDatabase() {
        return Database.openOrCreate(folder, ExternalDatabases.createOn(source.address()));
    }

    private static Path edited(String name, String entry, UnaryOperator<String> edit) throws IOException {
        Path file = Files.copy(backup, folder.resolve(name));
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.writeString(zip.getPath(entry), edit.apply(Files.readString(zip.getPath(entry))));
        }
        return file;
    }

    private static List<String> rules(Database database) {
        return sql(database).list("""
                        select conname || pg_get_constraintdef(oid) as rule from pg_constraint
                        where connamespace = 'public'::regnamespace
                        union all select tgname || tgenabled::text from pg_trigger where not tgisinternal order by 1""", row -> row.getString("rule"));
    }

    private static byte[] secret(Database database) {
        return sql(database).one("select secret from installation", row -> row.getBytes("secret"));
    }

    private static Sql sql(Database database) {
        return new Sql(database.dataSource());
    }

    private static void assertRefused(Runnable action, String words) {
        assertThatThrownBy(action::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }
}
