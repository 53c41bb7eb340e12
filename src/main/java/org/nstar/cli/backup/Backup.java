package org.nstar.cli.backup;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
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
    private static final String PARTIAL_PREFIX = ".nstar-backup";
    private static final String PARTIAL_SUFFIX = ".partial";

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
            removeAbandoned(folder);
            Path partial = Files.createTempFile(folder, PARTIAL_PREFIX, PARTIAL_SUFFIX);
            partial.toFile().deleteOnExit();
            try (FileOutputStream disk = new FileOutputStream(partial.toFile())) {
                // Held until the stream closes or the process dies, which tells a live backup from an abandoned one.
                disk.getChannel().lock();
                Copied copied = dump(database, disk);
                Files.move(partial, file);
                return copied;
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InvalidInputException("Cannot write " + file + " (" + cause + "). Choose another place.", e);
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
    }

    /** A backup that is killed outright cannot remove its own partial file, so the next one does. */
    private static void removeAbandoned(Path folder) throws IOException {
        try (DirectoryStream<Path> partials = Files.newDirectoryStream(folder, PARTIAL_PREFIX + "*" + PARTIAL_SUFFIX)) {
            for (Path partial : partials) {
                try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    // An empty one may be that of a backup which is just about to lock it.
                    if (channel.size() > 0 && channel.tryLock() != null) {
                        Files.delete(partial);
                    }
                } catch (FileSystemException | OverlappingFileLockException notOurs) {
                    // Another user's, or in use in this process.
                }
            }
        }
    }

    private static Copied dump(Database database, FileOutputStream disk) throws IOException, SQLException {
        try (Connection connection = database.dataSource().getConnection();
                ZipOutputStream zip = new ZipOutputStream(
                        new BufferedOutputStream(CloseShieldOutputStream.wrap(disk), BUFFER_BYTES))) {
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
