package org.nstar.format.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayOutputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;

/**
 * Streams CSV in UTF-8, alike in every locale. Text that a spreadsheet would run as a formula gets an apostrophe in
 * front; numbers never do. Call {@link #flush} at the end. The stream is left open.
 */
public final class CsvWriter implements Cells, Flushable {
    /** The last four are full-width forms, which some spreadsheets read as the first four. */
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    private static final int SECONDS_A_DAY = 86_400;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int used;
    private boolean midRow;

    // The JDK's formatters take several times as long as all the rest of a row, so the day is kept.
    private long lastDay = Long.MIN_VALUE;
    private byte[] lastDayText = {};

    public CsvWriter(OutputStream out) {
        this.out = out;
    }

    /** A small table whole, with cells as in {@link #row}. The first row is the header. */
    public static byte[] bytes(Iterable<? extends List<?>> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter csv = new CsvWriter(bytes);
        try {
            for (List<?> row : rows) {
                csv.row(row.toArray());
            }
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Writes a whole row or a header. Numbers, booleans, instants and dates keep their type, null and empty optionals
     * are missing, and anything else is text.
     */
    public void row(@Nullable Object... cells) throws IOException {
        for (Object cell : cells) {
            any(cell);
        }
        endRow();
    }

    @Override
    public void text(String text) throws IOException {
        byte[] bytes = (isFormula(text) ? "'" + text : text).getBytes(UTF_8);
        separate();
        if (!needsQuotes(bytes)) {
            put(bytes);
            return;
        }
        put('"');
        for (byte b : bytes) {
            if (b == '"') {
                put('"');
            }
            put(b);
        }
        put('"');
    }

    @Override
    public void whole(long number) throws IOException {
        plain(Long.toString(number));
    }

    @Override
    public void number(double number) throws IOException {
        // Jackson finds the shortest digits that read back exactly, which JDK 17 does not.
        plain(Double.isFinite(number) ? NumberOutput.toString(number, true) : "");
    }

    @Override
    public void flag(boolean flag) throws IOException {
        plain(String.valueOf(flag));
    }

    @Override
    public void date(LocalDate day) throws IOException {
        plain(day.toString());
    }

    @Override
    public void time(Instant time) throws IOException {
        long day = Math.floorDiv(time.getEpochSecond(), SECONDS_A_DAY);
        int second = Math.floorMod(time.getEpochSecond(), SECONDS_A_DAY);
        if (day != lastDay) {
            lastDay = day;
            lastDayText = LocalDate.ofEpochDay(day).toString().getBytes(UTF_8);
        }
        separate();
        put(lastDayText);
        twoDigits('T', second / 3600);
        twoDigits(':', second / 60 % 60);
        twoDigits(':', second % 60);
        put('Z');
    }

    @Override
    public void missing() throws IOException {
        separate();
    }

    @Override
    public void endRow() throws IOException {
        put('\n');
        midRow = false;
    }

    @Override
    public void flush() throws IOException {
        drain();
        out.flush();
    }

    private void any(@Nullable Object cell) throws IOException {
        if (cell == null) {
            missing();
        } else if (cell instanceof Optional<?> optional) {
            any(optional.orElse(null));
        } else if (cell instanceof OptionalDouble number) {
            number(number.orElse(Double.NaN));
        } else if (cell instanceof BigDecimal decimal) {
            plain(decimal.toPlainString());
        } else if (cell instanceof Long || cell instanceof Integer) {
            plain(cell.toString());
        } else if (cell instanceof Number number) {
            number(number.doubleValue());
        } else if (cell instanceof Period period) {
            plain(period.label());
        } else if (cell instanceof Instant time) {
            time(time);
        } else {
            text(cell.toString());
        }
    }

    /** A spreadsheet may drop blanks and control characters before it looks for a formula. */
    private static boolean isFormula(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\t' || c == '\r') {
                return true;
            }
            if (c > ' ' && !Character.isSpaceChar(c)) {
                return FORMULA_STARTS.indexOf(c) >= 0;
            }
        }
        return false;
    }

    private static boolean needsQuotes(byte[] text) {
        for (byte b : text) {
            if (b == ',' || b == '"' || b == ';' || (b >= 0 && b < ' ')) {
                return true;
            }
        }
        return false;
    }

    private void plain(String text) throws IOException {
        separate();
        put(text.getBytes(UTF_8));
    }

    private void separate() throws IOException {
        if (midRow) {
            put(',');
        }
        midRow = true;
    }

    private void twoDigits(char before, int number) throws IOException {
        put(before);
        put('0' + number / 10);
        put('0' + number % 10);
    }

    private void put(int oneByte) throws IOException {
        if (used == buffer.length) {
            drain();
        }
        buffer[used++] = (byte) oneByte;
    }

    private void put(byte[] bytes) throws IOException {
        if (bytes.length > buffer.length - used) {
            drain();
            out.write(bytes);
        } else {
            System.arraycopy(bytes, 0, buffer, used, bytes.length);
            used += bytes.length;
        }
    }

    private void drain() throws IOException {
        out.write(buffer, 0, used);
        used = 0;
    }
}
