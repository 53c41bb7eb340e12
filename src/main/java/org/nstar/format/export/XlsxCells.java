package org.nstar.format.export;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Streams a workbook: the table, on further sheets if one cannot hold it, and then a sheet that explains its columns.
 * Text is stored as text, so no spreadsheet runs it.
 */
final class XlsxCells implements Cells {
    private static final int LONGEST_TEXT = 32_767;
    private static final int LONGEST_SHEET_NAME = 26;
    private static final int ROWS_HELD = 1000;
    private static final int NARROWEST = 12;
    private static final int WIDE = 24;

    private final TidyTable table;
    private final int rowsPerSheet;
    private final Workbook workbook;
    private Worksheet sheet;
    private int sheets;
    private int row;
    private int column;

    XlsxCells(TidyTable table, OutputStream out) {
        this(table, out, Worksheet.MAX_ROWS);
    }

    XlsxCells(TidyTable table, OutputStream out, int rowsPerSheet) {
        this.table = table;
        this.rowsPerSheet = rowsPerSheet;
        this.workbook = new Workbook(out, "nstar", null);
        this.sheet = nextSheet();
    }

    @Override
    public void text(String text) throws IOException {
        // An inline text is not kept in memory until the end, as a shared one is.
        current().inlineString(row, column++, cut(text, LONGEST_TEXT));
    }

    @Override
    public void whole(long number) throws IOException {
        current().value(row, column++, number);
    }

    @Override
    public void number(double number) throws IOException {
        if (Double.isFinite(number)) {
            current().value(row, column, number);
        }
        column++;
    }

    @Override
    public void flag(boolean flag) throws IOException {
        current().value(row, column++, flag);
    }

    @Override
    public void date(LocalDate day) throws IOException {
        dated(day.atStartOfDay(), "yyyy-mm-dd", day.toString());
    }

    @Override
    public void time(Instant time) throws IOException {
        Instant second = time.truncatedTo(ChronoUnit.SECONDS);
        dated(LocalDateTime.ofInstant(second, ZoneOffset.UTC), "yyyy-mm-dd hh:mm:ss", second.toString());
    }

    @Override
    public void missing() {
        column++;
    }

    @Override
    public void endRow() throws IOException {
        Worksheet written = current();
        column = 0;
        if (++row % ROWS_HELD == 0) {
            written.flush();
        }
    }

    /** Leaves the stream open. */
    void finish() throws IOException {
        sheet.finish();
        Worksheet guide = workbook.newWorksheet("About the columns");
        guide.width(0, WIDE);
        guide.inlineString(0, 0, table.description());
        int line = 2;
        for (Column described : table.columns()) {
            guide.inlineString(line, 0, described.name());
            guide.inlineString(line++, 1, described.description());
        }
        workbook.finish();
    }

    /** A spreadsheet's calendar is right only from March 1900, so earlier dates are text. */
    private void dated(LocalDateTime time, String format, String text) throws IOException {
        if (time.getYear() <= 1900) {
            text(text);
            return;
        }
        current().value(row, column, time);
        sheet.style(row, column++).format(format).set();
    }

    private Worksheet current() throws IOException {
        if (row == rowsPerSheet) {
            sheet.finish();
            sheet = nextSheet();
        }
        return sheet;
    }

    private Worksheet nextSheet() {
        Worksheet next =
                workbook.newWorksheet(cut(table.name(), LONGEST_SHEET_NAME) + (++sheets == 1 ? "" : " " + sheets));
        for (int i = 0; i < table.columns().size(); i++) {
            Column named = table.columns().get(i);
            boolean wide = named.type() == Column.Type.STRING || named.type() == Column.Type.DATETIME;
            next.width(
                    i, Math.max(wide ? WIDE : NARROWEST, Math.min(named.name().length() + 2, 2 * WIDE)));
            next.inlineString(0, i, named.name());
            next.style(0, i).bold().set();
        }
        next.freezePane(0, 1);
        row = 1;
        return next;
    }

    private static String cut(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
    }
}
