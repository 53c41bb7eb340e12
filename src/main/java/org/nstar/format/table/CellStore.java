package org.nstar.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds a file's cells in little more room than their text takes, and gives a number for each. Labels and dates
 * repeat, so the first of them are kept whole, once; everything else is packed as bytes.
 */
final class CellStore {
    private static final int MOST_SHARED = 50_000;
    private static final int LONGEST_SHARED = 200;
    private static final int LONGEST_SHARED_NUMBER = 4;

    /** Room for the longest cell, yet small enough for a crowded heap to place. */
    private static final int CHUNK = 1 << 19;

    private final String file;
    private final List<Cell> shared = new ArrayList<>();
    private final Map<Cell, Integer> sharedIds = new HashMap<>();
    private final List<ByteBuffer> chunks = new ArrayList<>();

    CellStore(String file) {
        this.file = file;
    }

    int put(Cell cell) {
        String text = cell.text();
        if (text.length() > LONGEST_SHARED || (text.length() > LONGEST_SHARED_NUMBER && Numeral.isPlain(text))) {
            return pack(cell);
        }
        Integer known = sharedIds.get(cell);
        if (known != null) {
            return known;
        }
        if (shared.size() == MOST_SHARED) {
            return pack(cell);
        }
        shared.add(cell);
        sharedIds.put(cell, -shared.size());
        return -shared.size();
    }

    Cell get(int id) {
        if (id < 0) {
            return shared.get(-id - 1);
        }
        byte[] chunk = chunks.get(id / CHUNK).array();
        int start = id % CHUNK + 1;
        int end = start;
        while (chunk[end] != 0) {
            end++;
        }
        return new Cell(new String(chunk, start, end - start, UTF_8), chunk[start - 1] == 1);
    }

    /** A flag, the text, and a zero, which tidied text never holds. */
    private int pack(Cell cell) {
        byte[] text = cell.text().getBytes(UTF_8);
        if (chunks.isEmpty() || chunks.get(chunks.size() - 1).remaining() < text.length + 2) {
            Limits.checkUnpacked(file, (long) chunks.size() * CHUNK);
            chunks.add(ByteBuffer.allocate(CHUNK));
        }
        ByteBuffer chunk = chunks.get(chunks.size() - 1);
        int id = (chunks.size() - 1) * CHUNK + chunk.position();
        chunk.put((byte) (cell.stored() ? 1 : 0)).put(text).put((byte) 0);
        return id;
    }
}
