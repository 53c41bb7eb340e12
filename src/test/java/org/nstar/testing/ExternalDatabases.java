package org.nstar.testing;

import java.util.Map;
import java.util.UUID;
import org.nstar.cli.postgres.DatabaseAddress;
import org.nstar.platform.db.Sql;

/** Databases as an administrator would hand them out: empty, and owned by a user with no further rights. */
public final class ExternalDatabases {
    private static final String AWKWARD_PASSWORD = "p@$$ ${word} 100%";

    private ExternalDatabases() {}

    /** Makes one on the given server, and returns the {@code NSTAR_DB_*} settings for it. */
    public static Map<String, String> createOn(DatabaseAddress server) {
        String name = "nstar_" + UUID.randomUUID().toString().substring(0, 8);
        Sql sql = new Sql(server.dataSource());
        sql.update("create user " + name + " password '" + AWKWARD_PASSWORD + "'");
        sql.update("create database " + name + " owner " + name);
        return Map.of(
                "NSTAR_DB_URL", server.jdbcUrl().replaceFirst("/[^/]*$", "/" + name),
                "NSTAR_DB_USER", name,
                "NSTAR_DB_PASSWORD", AWKWARD_PASSWORD);
    }

    public static Sql sql(Map<String, String> settings) {
        return new Sql(DatabaseAddress.external(settings).orElseThrow().dataSource());
    }
}
