package org.nstar.format.table;

import org.nstar.engine.InvalidInputException;

/** The memory that is really free. Garbage counts as used until it is collected, so a lack is checked after a collection. */
public final class Heap {
    private static final long LEFT_FOR_OTHERS = 100L << 20;
    private static final int ROWS_BETWEEN_LOOKS = 8192;

    private Heap() {}

    public static boolean hasFree(long bytes) {
        if (unused() < bytes) {
            System.gc();
        }
        return unused() >= bytes;
    }

    /** For a reader that makes objects of each row, of a size that the file's limits do not bound. Call it for each. */
    public static void checkRoom(String file, int rowsSoFar) {
        if (rowsSoFar % ROWS_BETWEEN_LOOKS == ROWS_BETWEEN_LOOKS - 1
                && !hasFree(Math.min(LEFT_FOR_OTHERS, Runtime.getRuntime().maxMemory() / 5))) {
            throw new InvalidInputException(
                    file
                            + " holds more than fits in memory. Save only the part that you need, or give nstar a larger heap.");
        }
    }

    private static long unused() {
        Runtime heap = Runtime.getRuntime();
        return heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
    }
}
