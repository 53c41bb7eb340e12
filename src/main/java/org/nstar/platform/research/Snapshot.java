package org.nstar.platform.research;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.nstar.format.export.DataSet;
import org.nstar.format.export.Folder;
import org.nstar.format.export.TidyTable;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;

/** The research data as they stood at one moment. It blocks no writer, and needs no running server. */
public final class Snapshot implements AutoCloseable {
    private final Connection connection;
    private final Sql sql;
    private final Instant takenAt;
    private final ExportScope scope;
    private final BinaryCopy copy;

    private Snapshot(Connection connection, ExportFilter filter) throws SQLException {
        this.connection = connection;
        this.sql = Sql.snapshot(connection);
        // Compiling these queries would take longer than it saves.
        this.takenAt = sql.one("select now(), set_config('jit', 'off', true)", row -> row.getInstant("now"));
        this.scope = ExportScope.of(sql, filter);
        this.copy = new BinaryCopy(connection, new Keys(sql).pseudonyms());
    }

    /** Holds a connection of its own until it is closed, so call it outside transactions. */
    public static Snapshot take(DataSource database, ExportFilter filter) {
        try {
            Connection connection = database.getConnection();
            try {
                return new Snapshot(connection, filter);
            } catch (SQLException | RuntimeException e) {
                release(connection);
                throw e;
            }
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
    }

    public void write(ExportFormat format, Folder folder) throws IOException {
        switch (format) {
            case CSV -> dataSet().writeCsv(folder);
            case PARQUET -> dataSet().writeParquet(folder);
            case HUBVERSE -> new HubReader(sql, scope).read().write(folder);
        }
    }

    /** What it holds, in whole sentences. */
    public String description() {
        return scope.description();
    }

    public long rounds() {
        return sql.queryLong(scope.with() + "select count(*) from published");
    }

    TidyTable table(ExportTable table) {
        return table.within(scope, copy);
    }

    @Override
    public void close() {
        try {
            release(connection);
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
    }

    private DataSet dataSet() {
        return new DataSet(
                scope.description(),
                takenAt,
                Stream.concat(
                                Stream.of(
                                                InputTables.QUESTIONS,
                                                RoundTables.ROUNDS,
                                                InputTables.RESPONSES,
                                                FieldworkTables.NON_RESPONSES,
                                                FieldworkTables.FIELDS,
                                                RoundTables.DECISIONS,
                                                RoundTables.MACHINE_FORECASTS,
                                                RoundTables.MOMENTS,
                                                RoundTables.OUTCOMES,
                                                InputTables.OBSERVATIONS,
                                                DistributionTables.RESPONSE_QUANTILES,
                                                DistributionTables.RESPONSE_BINS)
                                        .map(this::table),
                                Stream.of(DistributionTables.quantiles(sql, scope)))
                        .toList());
    }

    private static void release(Connection connection) throws SQLException {
        try (connection) {
            connection.rollback();
            connection.setReadOnly(false);
        }
    }
}
