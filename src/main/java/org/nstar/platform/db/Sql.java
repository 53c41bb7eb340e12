package org.nstar.platform.db;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.platform.money.Money;

/**
 * Plain SQL, for reports, bulk work and locking that entities express poorly. It joins the current transaction and
 * sees what entities have changed in it. Arguments may also be instants, enums, periods, money (as minor units),
 * currencies and optionals; a {@code long[]} or {@code String[]} is an SQL array.
 *
 * <p>A statement takes its few arguments by position, or one {@link Params} by {@code :name}.
 */
@Singleton
public final class Sql {
    private static final int ROWS_IN_A_BATCH = 2000;

    private final Connections connections;

    @Inject
    Sql(DataSource database, EntityManager entities, TransactionSynchronizationRegistry transactions) {
        this(() -> {
            if (transactions.getTransactionStatus() == Status.STATUS_ACTIVE) {
                entities.flush();
            }
            return Loan.of(database);
        });
    }

    /** For commands that run without the server. */
    public Sql(DataSource database) {
        this(() -> Loan.of(database));
    }

    private Sql(Connections connections) {
        this.connections = connections;
    }

    /** Every query reads the database as it stood at the first, until the caller closes the connection. */
    public static Sql snapshot(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        return new Sql(() -> new Loan(connection, false));
    }

    public <T> List<T> list(String query, Function<Row, T> mapper, @Nullable Object... args) {
        return run(query, args, statement -> {
            try (ResultSet results = statement.executeQuery()) {
                Row row = new Row(results);
                List<T> rows = new ArrayList<>();
                while (results.next()) {
                    rows.add(mapper.apply(row));
                }
                return rows;
            }
        });
    }

    public <T> Optional<T> first(String query, Function<Row, T> mapper, @Nullable Object... args) {
        return list(query, mapper, args).stream().findFirst();
    }

    /** For a query that always gives a row. */
    public <T> T one(String query, Function<Row, T> mapper, @Nullable Object... args) {
        return first(query, mapper, args).orElseThrow(() -> new IllegalStateException("No row for: " + query));
    }

    /** The first column of every row. */
    public List<Long> ids(String query, @Nullable Object... args) {
        return run(query, args, statement -> {
            try (ResultSet results = statement.executeQuery()) {
                List<Long> ids = new ArrayList<>();
                while (results.next()) {
                    ids.add(results.getLong(1));
                }
                return ids;
            }
        });
    }

    /** The single value of a count, a sum (zero if null) or a {@code returning id}. */
    public long queryLong(String query, @Nullable Object... args) {
        return ids(query, args).get(0);
    }

    public boolean exists(String query, @Nullable Object... args) {
        return !list(query, row -> true, args).isEmpty();
    }

    /** Returns how many rows changed. */
    public int update(String statementText, @Nullable Object... args) {
        return run(statementText, args, PreparedStatement::executeUpdate);
    }

    /** Runs the statement once for each item, in few round trips. */
    public <T> void batch(String statementText, List<T> items, Function<T, Params> params) {
        if (items.isEmpty()) {
            return;
        }
        NamedStatement named = NamedStatement.parse(statementText);
        run(named.positional(), statement -> {
            int count = 0;
            for (T item : items) {
                bind(statement, named.arguments(params.apply(item)));
                statement.addBatch();
                // The driver holds every row of a batch, and a round has kilobytes.
                if (++count % ROWS_IN_A_BATCH == 0) {
                    statement.executeBatch();
                }
            }
            return statement.executeBatch();
        });
    }

    /** A pattern for {@code ilike} that finds this text anywhere, wildcards taken literally. */
    public static String containing(String text) {
        return "%" + text.strip().replace("\0", "").replaceAll("[\\\\%_]", "\\\\$0") + "%";
    }

    private <T> T run(String text, @Nullable Object[] args, Work<T> work) {
        if (args.length == 1 && args[0] instanceof Params params) {
            NamedStatement named = NamedStatement.parse(text);
            return run(named.positional(), named.arguments(params), work);
        }
        return run(text, statement -> {
            bind(statement, args);
            return work.on(statement);
        });
    }

    private <T> T run(String text, Work<T> work) {
        try (Loan loan = connections.borrow();
                PreparedStatement statement = loan.connection().prepareStatement(text)) {
            return work.on(statement);
        } catch (SQLException e) {
            throw new Failure(e);
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] args) throws SQLException {
        for (int i = 0; i < args.length; i++) {
            statement.setObject(i + 1, stored(args[i]));
        }
    }

    private static @Nullable Object stored(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return stored(optional.orElse(null));
        }
        if (value instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        if (value instanceof Instant instant) {
            return instant.atOffset(ZoneOffset.UTC);
        }
        if (value instanceof Enum<?> choice) {
            return choice.name();
        }
        if (value instanceof Money money) {
            return money.minor();
        }
        if (value instanceof Period period) {
            return period.label();
        }
        return value instanceof Currency ? value.toString() : value;
    }

    private interface Connections {
        Loan borrow() throws SQLException;
    }

    private record Loan(Connection connection, boolean owned) implements AutoCloseable {
        static Loan of(DataSource database) throws SQLException {
            return new Loan(database.getConnection(), true);
        }

        @Override
        public void close() throws SQLException {
            if (owned) {
                connection.close();
            }
        }
    }

    private interface Work<T> {
        T on(PreparedStatement statement) throws SQLException;
    }

    /** The database failed or refused a statement. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Failure(SQLException cause) {
            super(cause.getMessage(), cause);
        }
    }
}
