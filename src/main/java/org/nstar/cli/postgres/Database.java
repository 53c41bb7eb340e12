package org.nstar.cli.postgres;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;

/** An installation's database: the one that {@code NSTAR_DB_URL} names, or else the embedded one under its home. */
public final class Database implements AutoCloseable {
    private final DatabaseAddress address;
    private final String name;
    private final @Nullable EmbeddedPostgres embedded;

    private Database(DatabaseAddress address, String name, @Nullable EmbeddedPostgres embedded) {
        this.address = address;
        this.name = name;
        this.embedded = embedded;
    }

    /** Makes an empty embedded database if one is needed and the home has none. */
    public static Database openOrCreate(Path home, Map<String, String> environment) {
        return DatabaseAddress.external(environment).map(Database::reach).orElseGet(() -> embeddedIn(home));
    }

    public static boolean exists(Path home, Map<String, String> environment) {
        return DatabaseAddress.external(environment).isPresent() || EmbeddedPostgres.existsIn(home);
    }

    /** Refuses, and makes nothing, where nstar has never run. */
    public static Database openExisting(Path home, Map<String, String> environment) {
        if (!exists(home, environment)) {
            throw new InvalidInputException("There is no nstar database in " + home
                    + ". Give --home the folder that 'nstar serve' or 'nstar demo' printed, or set NSTAR_DB_URL.");
        }
        return openOrCreate(home, environment);
    }

    private static Database reach(DatabaseAddress address) {
        try (Connection connection = address.dataSource().getConnection()) {
            int major = connection.getMetaData().getDatabaseMajorVersion();
            if (major < Programs.OLDEST) {
                throw new InvalidInputException("The database at " + address + " runs PostgreSQL " + major
                        + "; nstar needs " + Programs.OLDEST + " or later.");
            }
            return new Database(address, "the database at " + address, null);
        } catch (SQLException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)\\.?( Check that.*|\n.*)?$", "");
            throw new InvalidInputException(
                    "Cannot open the database at " + address + ": " + cause
                            + ". Check that it is running, and NSTAR_DB_URL, NSTAR_DB_USER and NSTAR_DB_PASSWORD.",
                    e);
        }
    }

    private static Database embeddedIn(Path home) {
        try {
            EmbeddedPostgres server = EmbeddedPostgres.open(home);
            return new Database(server.address(), "the database in " + home, server);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "Cannot use " + home + " as a home: " + reason(e) + ". Choose another with --home.", e);
        }
    }

    private static String reason(IOException problem) {
        if (problem instanceof AccessDeniedException denied) {
            return "this user may not open " + denied.getFile();
        }
        if (problem instanceof FileAlreadyExistsException file) {
            return file.getFile() + " is a file, not a folder";
        }
        return problem instanceof FileSystemException ? String.valueOf(problem.getMessage()) : problem.toString();
    }

    /** Refuses if another process serves this home. An external database may have any number of nodes. */
    public void claimHome() {
        if (embedded != null && !embedded.tryToOwn()) {
            throw new InvalidInputException(
                    "Another nstar is already using " + name + ". Stop it, or choose another --home.");
        }
    }

    public DatabaseAddress address() {
        return address;
    }

    public DataSource dataSource() {
        return address.dataSource();
    }

    public Optional<EmbeddedPostgres> embedded() {
        return Optional.ofNullable(embedded);
    }

    /** As in "the database in /srv/nstar". */
    @Override
    public String toString() {
        return name;
    }

    @Override
    public void close() {
        try {
            if (embedded != null) {
                embedded.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
