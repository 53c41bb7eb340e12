package org.nstar.testing;

import io.quarkus.arc.Arc;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.nstar.platform.time.ProductClock;

/** Before each test, empties every table but for the rows that the migrations and the service's start put there. */
public final class FreshInstallation implements BeforeEachCallback {
    private static String resetScript;

    @Override
    public void beforeEach(ExtensionContext context) throws SQLException {
        DataSource database = Arc.container().select(DataSource.class).get();
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            if (resetScript == null) {
                resetScript = rememberRows(statement);
            }
            statement.execute(resetScript);
        }
        Arc.container().select(ProductClock.class).get().reset();
        Mailbox.empty();
        PayPalDouble.shared().reset();
    }

    /** Copies the tables' present rows aside, and returns the script that brings them back. */
    private static String rememberRows(Statement statement) throws SQLException {
        // Apart, so that a test fails where one of these ids is taken for another.
        statement.execute("select setval('fund_id_seq', 1000000), setval('survey_id_seq', 2000000)");
        statement.execute("drop schema if exists at_start cascade; create schema at_start");
        // As a replica, the session skips foreign keys and the triggers that keep tables append-only.
        StringBuilder script = new StringBuilder("do $$ begin set local session_replication_role = replica;");
        for (String table : tables(statement)) {
            script.append("delete from " + table + ";");
            if (statement.executeUpdate("create table at_start." + table + " as table " + table) > 0) {
                script.append("insert into " + table + " overriding system value table at_start." + table + ";");
            }
        }
        return script.append("end $$").toString();
    }

    private static List<String> tables(Statement statement) throws SQLException {
        List<String> tables = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery("select quote_ident(tablename) from pg_tables"
                + " where schemaname = 'public' and tablename !~ '^flyway_'")) {
            while (rows.next()) {
                tables.add(rows.getString(1));
            }
        }
        return tables;
    }
}
