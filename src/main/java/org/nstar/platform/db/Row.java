package org.nstar.platform.db;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.platform.money.Money;

/** The current row of a query, by column name. Only the {@code find} readers accept a null. */
public final class Row {
    private final ResultSet results;

    Row(ResultSet results) {
        this.results = results;
    }

    public String getString(String column) {
        return present(column, findString(column));
    }

    public Optional<String> findString(String column) {
        return read(() -> results.getString(column));
    }

    public long getLong(String column) {
        return present(column, findLong(column));
    }

    public Optional<Long> findLong(String column) {
        return read(() -> results.getLong(column));
    }

    public int getInt(String column) {
        return Math.toIntExact(getLong(column));
    }

    public double getDouble(String column) {
        return present(column, read(() -> results.getDouble(column)));
    }

    public OptionalDouble findDouble(String column) {
        return read(() -> results.getDouble(column)).map(OptionalDouble::of).orElseGet(OptionalDouble::empty);
    }

    /** An array of doubles; empty for a null. */
    public List<Double> getDoubles(String column) {
        return read(() -> {
                    Array array = results.getArray(column);
                    return array == null ? null : List.of((Double[]) array.getArray());
                })
                .orElse(List.of());
    }

    public BigDecimal getDecimal(String column) {
        return present(column, read(() -> results.getBigDecimal(column)));
    }

    public boolean getBoolean(String column) {
        return present(column, read(() -> results.getBoolean(column)));
    }

    public byte[] getBytes(String column) {
        return present(column, read(() -> results.getBytes(column)));
    }

    public Instant getInstant(String column) {
        return present(column, findInstant(column));
    }

    public Optional<Instant> findInstant(String column) {
        return read(() -> results.getObject(column, OffsetDateTime.class)).map(OffsetDateTime::toInstant);
    }

    public Period getPeriod(String column) {
        return Period.parseLabel(getString(column));
    }

    /** In minor units of the row's {@code currency} column. */
    public Money getMoney(String column) {
        return Money.of(getLong(column), getString("currency"));
    }

    public <E extends Enum<E>> E getEnum(String column, Class<E> type) {
        return Enum.valueOf(type, getString(column));
    }

    private <T> Optional<T> read(Reading<T> reading) {
        try {
            T value = reading.get();
            return results.wasNull() ? Optional.empty() : Optional.ofNullable(value);
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
    }

    private static <T> T present(String column, Optional<T> value) {
        return value.orElseThrow(() -> new IllegalStateException("Column " + column + " is null"));
    }

    private interface Reading<T> {
        @Nullable
        T get() throws SQLException;
    }
}
