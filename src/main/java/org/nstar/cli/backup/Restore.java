package org.nstar.cli.backup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Sql;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** Loads a backup into a database that has never served. It needs no more rights than owning the database. */
public final class Restore {
    private final BackupFile backup;
    private final Connection connection;

    private Restore(BackupFile backup, Connection connection) {
        this.backup = backup;
        this.connection = connection;
    }

    /** The rows and the pause are stored in one transaction, so no crash can leave a copy that pays. */
    public static Copied into(Database database, BackupFile backup) {
        Schema schema = new Schema(database);
        schema.requireMigratable();
        if (schema.version() > 0
                && new Sql(database.dataSource()).exists("select from installation where mode is not null")) {
            throw new InvalidInputException("There is already an installation in " + database
                    + ", and a restore never overwrites one. Give a new --home, or an empty database.");
        }
        schema.migrateTo(backup.manifest().schema());

        Copied copied;
        try (Connection connection = database.dataSource().getConnection()) {
            connection.setAutoCommit(false);
            copied = new Restore(backup, connection).load();
            connection.commit();
        } catch (SQLException e) {
            throw new InvalidInputException(
                    "Nothing was restored, since " + database + " refused " + backup.path() + ": "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        schema.migrateTo(Schema.newestVersion());
        return copied;
    }

    private Copied load() throws SQLException, IOException {
        Catalog catalog = new Catalog(connection);
        List<Manifest.Table> tables = catalog.tables();
        if (!tables.equals(backup.manifest().tables())) {
            throw new InvalidInputException("The tables in " + backup.path() + " are not those of this database."
                    + " Restore it into an empty one, with the nstar that wrote it.");
        }
        // Without foreign keys the tables can load in any order. Adding the keys again checks every row.
        List<Catalog.ForeignKey> keys = catalog.foreignKeys();
        for (Catalog.ForeignKey key : keys) {
            execute("alter table " + key.table() + " drop constraint " + key.name());
        }
        long rows = copy(tables);
        for (Catalog.ForeignKey key : keys) {
            execute("alter table " + key.table() + " add constraint " + key.name() + " " + key.definition());
        }
        setSequences();
        pause();
        if (tables.stream().anyMatch(table -> table.name().equals("payment"))) {
            // The original may have sent them after the backup was taken.
            execute("update payment set state = 'UNKNOWN' where state = 'QUEUED'");
        }
        return Copied.of(backup.manifest(), rows);
    }

    private long copy(List<Manifest.Table> tables) throws SQLException, IOException {
        CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
        long rows = 0;
        try (ZipFile zip = new ZipFile(backup.path().toFile())) {
            for (Manifest.Table table : tables) {
                // The triggers have had their say on these rows, and what they wrote is in the backup too.
                execute("alter table " + table.name() + " disable trigger user");
                execute("truncate " + table.name());
                rows += copy.copyIn(
                        "copy " + table.withColumns() + " from stdin", zip.getInputStream(zip.getEntry(table.entry())));
                execute("alter table " + table.name() + " enable trigger user");
                execute("analyze " + table.name());
            }
        }
        return rows;
    }

    private void setSequences() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("select setval(?::regclass, ?)")) {
            for (Map.Entry<String, Long> sequence :
                    backup.manifest().sequences().entrySet()) {
                statement.setString(1, sequence.getKey());
                statement.setLong(2, sequence.getValue());
                statement.execute();
            }
        }
    }

    private void pause() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("""
                with paused as (update installation set paused_reason = ? returning paused_reason)
                insert into audit_entry (at, action, subject, detail)
                select coalesce((select clock from demo), now()), 'installation.paused', 'installation', paused_reason from paused""")) {
            statement.setString(
                    1,
                    "Restored from a backup taken at "
                            + backup.manifest().takenAt().truncatedTo(ChronoUnit.SECONDS)
                            + ". What it holds as owed may have been paid since.");
            statement.execute();
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
