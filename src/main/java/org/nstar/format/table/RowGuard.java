package org.nstar.format.table;

import java.io.IOException;
import java.io.Reader;

/** The CSV parser holds a whole row in memory, so too long a cell or too wide a row is refused on its way there. */
final class RowGuard extends Reader {
    private enum Place {
        BEFORE_CELL,
        PLAIN,
        QUOTED,
        AFTER_QUOTE
    }

    private final Reader in;
    private final String file;
    private final char separator;
    private Place place = Place.BEFORE_CELL;
    private char previous;
    private long row = 1;
    private int cells = 1;
    private int length;

    RowGuard(Reader in, String file, char separator) {
        this.in = in;
        this.file = file;
        this.separator = separator;
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
        int count = in.read(into, offset, most);
        for (int i = 0; i < count; i++) {
            pass(into[offset + i]);
            previous = into[offset + i];
        }
        return count;
    }

    private void pass(char c) {
        if (place == Place.QUOTED) {
            place = c == '"' ? Place.AFTER_QUOTE : place;
            length += c == '"' ? 0 : 1;
        } else if (c == separator || c == '\n' || c == '\r') {
            row += c == separator || (c == '\n' && previous == '\r') ? 0 : 1;
            cells = c == separator ? cells + 1 : 1;
            Limits.checkShape(file, 0, cells, 0);
            place = Place.BEFORE_CELL;
            length = 0;
        } else if (c == '"' && place != Place.PLAIN) {
            length += place == Place.AFTER_QUOTE ? 1 : 0;
            place = Place.QUOTED;
        } else {
            place = place == Place.BEFORE_CELL && Character.isWhitespace(c) ? place : Place.PLAIN;
            length++;
        }
        Limits.checkCell(file, row, length);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
