package org.nstar.format.table;

import java.nio.charset.StandardCharsets;
import org.nstar.engine.InvalidInputException;

/**
 * Watches one XML part of a workbook as it is unpacked. The workbook library holds a whole text, a whole row up to its
 * last column, and all shared texts in memory, so each of these is bounded before it gets there.
 */
final class WorkbookGuard {
    /** A character may be written as a reference of up to ten bytes. */
    private static final int LONGEST_TEXT = 10 * Limits.CELL_CHARACTERS;

    private static final int LONGEST_ROW = 10 * LONGEST_TEXT;

    /** More than a workbook within the limits can refer to. */
    private static final int MOST_SHARED_TEXTS = 3_000_000;

    private static final int LETTERS_OF_LAST_COLUMN = 3;

    private static final Mark DATA = Mark.of("<![CDATA");
    private static final Mark DATA_END = Mark.of("]]>");
    private static final Mark SHARED = Mark.of("<si");
    private static final Mark SHARED_END = Mark.of("</si>");
    private static final Mark ROW = Mark.of("<row");
    private static final Mark ROW_END = Mark.of("</row>");
    private static final Mark ROWS_END = Mark.of("eetData>");
    private static final Mark ADDRESS = Mark.of(" r=\"");

    /** Up to eight bytes, as the end of the latest eight. */
    private record Mark(long bytes, long mask) {
        static Mark of(String text) {
            long bytes = 0;
            for (byte b : text.getBytes(StandardCharsets.US_ASCII)) {
                bytes = bytes << Byte.SIZE | b;
            }
            return new Mark(bytes, -1L >>> (Long.SIZE - Byte.SIZE * text.length()));
        }

        boolean ends(long latest) {
            return (latest & mask) == bytes;
        }
    }

    private final String file;
    private long latest;
    private boolean inData;
    private int text;
    private int sharedTexts;

    /** The bytes left for the open row or shared text. */
    private int room = Integer.MAX_VALUE;

    /** The letters so far of a cell's address, or -1 outside one. */
    private int letters = -1;

    WorkbookGuard(String file) {
        this.file = file;
    }

    void pass(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            pass(bytes[i]);
        }
    }

    private void pass(byte b) {
        latest = latest << Byte.SIZE | (b & 0xFF);
        inData = inData ? !DATA_END.ends(latest) : DATA.ends(latest);
        text = b == '<' && !inData ? 0 : text + 1;
        letters = ADDRESS.ends(latest) ? 0 : letters >= 0 && b >= 'A' && b <= 'Z' ? letters + 1 : -1;
        if (SHARED.ends(latest)) {
            sharedTexts++;
            room = LONGEST_TEXT;
        } else if (ROW.ends(latest)) {
            room = LONGEST_ROW;
        } else if (SHARED_END.ends(latest) || ROW_END.ends(latest) || ROWS_END.ends(latest)) {
            room = Integer.MAX_VALUE;
        }
        if (text > LONGEST_TEXT || --room < 0 || sharedTexts > MOST_SHARED_TEXTS || letters > LETTERS_OF_LAST_COLUMN) {
            throw new InvalidInputException(file + " has a cell or a row that is larger than a spreadsheet allows."
                    + " Open it in one, and save it again.");
        }
    }
}
