package org.nstar.format.table;

import java.util.Locale;
import org.nstar.engine.InvalidInputException;

/** How much a file may hold. Each limit is checked while reading, so that a file past it costs little. */
public final class Limits {
    private static final int MEGABYTE = 1024 * 1024;

    public static final int FILE_BYTES = 50 * MEGABYTE;
    public static final int UNPACKED_BYTES = 100 * MEGABYTE;
    public static final int ROWS = 1_000_000;
    public static final int COLUMNS = 16_384;
    public static final int CELLS = 5_000_000;

    /** More than two centuries of days. */
    public static final int DATES = 100_000;

    /** Three times what a spreadsheet's cell holds. */
    public static final int CELL_CHARACTERS = 100_000;

    /** That are read at once. One series can be picked from any number. */
    public static final int SERIES = 100_000;

    private Limits() {}

    /** A few rows can stand for many values, through their vintages or the gaps between them. */
    public static void checkValues(String file, long count) {
        check(file, count > CELLS, "has more than %,d periods in all its series and vintages together", CELLS);
    }

    public static void checkSeries(String file, long count) {
        check(file, count > SERIES, "holds more than %,d series", SERIES);
    }

    static void checkCell(String file, long row, long characters) {
        if (characters > CELL_CHARACTERS) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "%s, row %d: a cell has more than %,d characters, which is the limit. Shorten it, or close the quotation mark that it opens with.",
                    file,
                    row,
                    CELL_CHARACTERS));
        }
    }

    public static void checkDates(String file, int different) {
        check(file, different > DATES, "has more than %,d different dates or times", DATES);
    }

    static void checkSize(String file, long bytes) {
        check(file, bytes > FILE_BYTES, "is larger than %,d MB", FILE_BYTES / MEGABYTE);
    }

    static void checkUnpacked(String file, long bytes) {
        check(file, bytes > UNPACKED_BYTES, "unpacks to more than %,d MB", UNPACKED_BYTES / MEGABYTE);
    }

    static void checkShape(String file, long rows, int columns, long cells) {
        check(file, rows > ROWS, "has more than %,d rows", ROWS);
        check(file, columns > COLUMNS, "has more than %,d columns", COLUMNS);
        check(file, cells > CELLS, "has more than %,d cells", CELLS);
    }

    private static void check(String file, boolean exceeded, String cause, int limit) {
        if (exceeded) {
            throw new InvalidInputException(file + " " + String.format(Locale.ROOT, cause, limit)
                    + ", which is the limit. Save only the part that you need.");
        }
    }
}
