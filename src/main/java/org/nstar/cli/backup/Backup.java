package org.nstar.cli.backup;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** Writes a database to one file, as it was at one moment, while servers go on using it. */
public final class Backup {
    private static final int BUFFER_BYTES = 1 << 16;

    private Backup() {}

    /** The file appears only once it is whole, and only its owner can read it. An existing file is left alone. */
    public static Copied write(Database database, Path file) {
        if (Files.exists(file)) {
            throw new InvalidInputException(file + " already exists. Name a new file for the backup.");
        }
        Schema schema = new Schema(database);
        schema.requireMigratable();
        if (schema.version() == 0) {
            throw new InvalidInputException(
                    "There is nothing to back up in " + database + ": nstar has not run on it.");
        }
        try {
            Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
            FileUtils.forceMkdir(folder.toFile());
            Path partial = Files.createTempFile(folder, ".nstar-backup", ".partial");
            partial.toFile().deleteOnExit();
            Copied copied = dump(database, partial);
            Files.move(partial, file);
            return copied;
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InvalidInputException("Cannot write " + file + " (" + cause + "). Choose another place.", e);
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
    }

    private static Copied dump(Database database, Path file) throws IOException, SQLException {
        try (Connection connection = database.dataSource().getConnection();
                FileOutputStream disk = new FileOutputStream(file.toFile());
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(disk, BUFFER_BYTES))) {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            Manifest manifest = new Catalog(connection).manifest();
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));

            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            // COPY sends a row at a time, and the compressor is slow on small pieces.
            BufferedOutputStream entry = new BufferedOutputStream(zip, BUFFER_BYTES);
            long rows = 0;
            for (Manifest.Table table : manifest.tables()) {
                zip.putNextEntry(new ZipEntry(table.entry()));
                rows += copy.copyOut("copy " + table.withColumns() + " to stdout", entry);
                entry.flush();
            }
            zip.finish();
            zip.flush();
            disk.getFD().sync();
            return Copied.of(manifest, rows);
        }
    }
}
