package org.nstar.cli.backup;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a database holds, asked of PostgreSQL itself, so that a new migration needs no change to backups. */
record Catalog(Connection connection) {
    /** Flyway writes its history anew in a restore, and the Quartz tables of 0.1.0 were never backed up. */
    private static final String OURS =
            "t.relnamespace = current_schema()::regnamespace and t.relkind = 'r' and t.relname !~ '^(flyway|qrtz)_'";

    record ForeignKey(String table, String name, String definition) {}

    Manifest manifest() throws SQLException {
        int schema = list("select max(version::int) from flyway_schema_history", row -> row.getInt(1))
                .get(0);
        Instant now = list("select now()", row -> row.getObject(1, OffsetDateTime.class))
                .get(0)
                .toInstant();
        return new Manifest(Manifest.FORMAT, schema, now, tables(), sequences());
    }

    List<Manifest.Table> tables() throws SQLException {
        return list(
                """
                select quote_ident(t.relname), array_agg(quote_ident(a.attname) order by a.attnum)
                from pg_class t join pg_attribute a on a.attrelid = t.oid
                where a.attnum > 0 and not a.attisdropped and a.attgenerated = '' and\s""" + OURS + " group by t.relname order by t.relname",
                row -> new Manifest.Table(
                        row.getString(1), List.of((String[]) row.getArray(2).getArray())));
    }

    List<ForeignKey> foreignKeys() throws SQLException {
        return list("""
                select quote_ident(t.relname), quote_ident(k.conname), pg_get_constraintdef(k.oid)
                from pg_constraint k join pg_class t on t.oid = k.conrelid where k.contype = 'f' and\s""" + OURS, row -> new ForeignKey(row.getString(1), row.getString(2), row.getString(3)));
    }

    /** Sequences ignore snapshots, so these are at or past every id that the snapshot holds. */
    private Map<String, Long> sequences() throws SQLException {
        return list("""
                        select quote_ident(sequencename), last_value from pg_sequences
                        where schemaname = current_schema() and last_value is not null""", row -> Map.entry(row.getString(1), row.getLong(2))).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private <T> List<T> list(String query, Reading<T> reading) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<T> items = new ArrayList<>();
            while (rows.next()) {
                items.add(reading.of(rows));
            }
            return items;
        }
    }

    private interface Reading<T> {
        T of(ResultSet row) throws SQLException;
    }
}
