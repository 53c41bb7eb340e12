package org.nstar.cli.server;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A node is ready once prepared, and while its database answers and can store more. The answer is public, so it gives no details. */
@Readiness
@Singleton
final class ReadyCheck implements HealthCheck {
    private static final int ANSWER_SECONDS = 3;

    /**
     * An update can succeed on a full disk, in space that its table already has. This makes the server write a new file of
     * some 300 kB beside its data, since the rows do not fit in the memory that they are given.
     */
    private static final String WRITE_PROBE = """
        set local work_mem = '64kB';
        select count(*) from generate_series(1, 20000);
        update installation set mode = mode where false""";

    private final Node node;
    private final DataSource database;

    ReadyCheck(Node node, DataSource database) {
        this.node = node;
        this.database = database;
    }

    @Override
    public HealthCheckResponse call() {
        boolean started = node.isOpen();
        boolean answers = databaseAnswers();
        boolean writable = answers && databaseStores();
        return HealthCheckResponse.named("nstar")
                .status(started && writable)
                .withData("started", started)
                .withData("database", answers)
                .withData("writable", writable)
                .build();
    }

    private boolean databaseAnswers() {
        try (Connection connection = database.getConnection()) {
            return connection.isValid(ANSWER_SECONDS);
        } catch (SQLException e) {
            return false;
        }
    }

    private boolean databaseStores() {
        try (Connection connection = database.getConnection();
                Statement probe = connection.createStatement()) {
            probe.setQueryTimeout(ANSWER_SECONDS);
            connection.setAutoCommit(false);
            try {
                probe.execute(WRITE_PROBE);
            } finally {
                connection.rollback();
            }
            return true;
        } catch (SQLException e) {
            return false;
        }
    }
}
