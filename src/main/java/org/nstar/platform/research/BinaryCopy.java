package org.nstar.platform.research;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nstar.format.export.Cells;
import org.nstar.format.export.Column;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/**
 * Streams a query's rows through PostgreSQL's binary {@code COPY}, which spares the server all formatting and lets it
 * work while the last rows are written. Whatever a column named {@code forecaster} holds leaves as a pseudonym.
 */
final class BinaryCopy {
    private static final String FORECASTER = "forecaster";
    private static final int FILE_HEADER_BYTES = 19;
    private static final int MOST_PSEUDONYMS_KEPT = 200_000;
    private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 1);
    private static final long FIRST_SECOND =
            FIRST_DAY.toEpochDay() * ChronoUnit.DAYS.getDuration().toSeconds();

    private final Connection connection;
    private final Keys.Pseudonyms pseudonyms;
    private final Map<String, String> known = new HashMap<>();

    BinaryCopy(Connection connection, Keys.Pseudonyms pseudonyms) {
        this.connection = connection;
        this.pseudonyms = pseudonyms;
    }

    /** Takes the columns from the query by name, and nothing else that it selects. */
    void run(String query, List<Column> columns, Cells cells) throws IOException {
        String typed = columns.stream()
                .map(column -> "\"" + column.name() + "\"::" + sqlType(column.type()))
                .collect(joining(", "));
        try {
            CopyOut copy = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("copy (select " + typed + " from (" + query + ") as rows) to stdout (format binary)");
            try {
                transfer(copy, columns, cells);
            } catch (IOException | RuntimeException e) {
                // The driver cannot cancel a copy and keep the connection, which goes back to a pool.
                while (copy.isActive()) {
                    copy.readFromCopy();
                }
                throw e;
            }
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
    }

    /** The server sends a message a row. The first also holds the file's header, and the last only its trailer. */
    private void transfer(CopyOut copy, List<Column> columns, Cells cells) throws SQLException, IOException {
        int forecaster = columns.stream().map(Column::name).toList().indexOf(FORECASTER);
        int start = FILE_HEADER_BYTES;
        for (byte[] message = copy.readFromCopy(); message != null; message = copy.readFromCopy()) {
            ByteBuffer row = ByteBuffer.wrap(message).position(start);
            start = 0;
            if (row.getShort() < 0) {
                continue;
            }
            for (int i = 0; i < columns.size(); i++) {
                int length = row.getInt();
                if (length < 0) {
                    cells.missing();
                } else if (i == forecaster) {
                    cells.text(pseudonym(text(row, length)));
                } else {
                    cell(columns.get(i).type(), row, length, cells);
                }
            }
            cells.endRow();
        }
    }

    private static void cell(Column.Type type, ByteBuffer row, int length, Cells cells) throws IOException {
        switch (type) {
            case STRING -> cells.text(text(row, length));
            case INTEGER -> cells.whole(row.getLong());
            case NUMBER -> cells.number(row.getDouble());
            case BOOLEAN -> cells.flag(row.get() != 0);
            case DATE -> cells.date(FIRST_DAY.plusDays(row.getInt()));
            case DATETIME -> cells.time(Instant.ofEpochSecond(FIRST_SECOND + Math.floorDiv(row.getLong(), 1_000_000)));
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // It wraps a whole array.
    private static String text(ByteBuffer row, int length) {
        String text = new String(row.array(), row.position(), length, UTF_8);
        row.position(row.position() + length);
        return text;
    }

    private String pseudonym(String identity) {
        if (known.size() == MOST_PSEUDONYMS_KEPT) {
            known.clear();
        }
        return known.computeIfAbsent(identity, pseudonyms::of);
    }

    private static String sqlType(Column.Type type) {
        return switch (type) {
            case STRING -> "text";
            case INTEGER -> "int8";
            case NUMBER -> "float8";
            case BOOLEAN -> "bool";
            case DATE -> "date";
            case DATETIME -> "timestamptz";
        };
    }
}
