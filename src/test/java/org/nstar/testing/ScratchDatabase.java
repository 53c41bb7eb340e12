package org.nstar.testing;

import java.nio.file.Path;
import java.util.Map;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.DatabaseAddress;
import org.nstar.platform.db.Sql;

/**
 * An empty database on the PostgreSQL server that all lanes of tests share. Its name is new, so no run can touch
 * another's. A process may have one open at a time.
 */
public final class ScratchDatabase implements AutoCloseable {
    private final Database server = Database.openOrCreate(Path.of("target", "test-home"), Map.of());
    private final Map<String, String> settings = ExternalDatabases.createOn(server.address());

    /** The {@code NSTAR_DB_*} settings of its owner, who has no further rights. */
    public Map<String, String> settings() {
        return settings;
    }

    public String name() {
        return settings.get("NSTAR_DB_USER");
    }

    public Sql sql() {
        return ExternalDatabases.sql(settings);
    }

    public DatabaseAddress asSuperuser() {
        return new DatabaseAddress(
                settings.get("NSTAR_DB_URL"),
                server.address().user(),
                server.address().password());
    }

    /** The superuser, connected to another database of the server. */
    public Sql administrator() {
        return new Sql(server.dataSource());
    }

    @Override
    public void close() {
        try (server) {
            administrator().update("drop database " + name() + " with (force)");
            administrator().update("drop user " + name());
        }
    }
}
