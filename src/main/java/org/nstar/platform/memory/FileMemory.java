package org.nstar.platform.memory;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.nstar.format.table.Heap;
import org.nstar.format.table.Source;

/**
 * The part of the heap in which files are read. Work reserves what it may need at most, and waits its turn for that.
 * The rest of the heap is never promised, so that forecasters are served meanwhile.
 */
public final class FileMemory {
    private static final long KEPT_FOR_THE_REST = 200L << 20;

    /** There is one heap, whoever reads. */
    public static final FileMemory HEAP = new FileMemory(
            Math.max(
                    Runtime.getRuntime().maxMemory() - KEPT_FOR_THE_REST,
                    Runtime.getRuntime().maxMemory() / 2),
            Duration.ofSeconds(40),
            Heap::hasFree);

    /** Each may hold a database connection, of which there are twenty. */
    static final int MOST_WAITING = 8;

    private static final long MILLIS_BETWEEN_LOOKS = 2000;

    private final int megabytes;
    private final Duration patience;
    private final LongPredicate isFree;
    private final Semaphore unreserved;
    private final Semaphore queue = new Semaphore(MOST_WAITING);

    /** @param isFree whether that many bytes are in fact unused, since training and other work reserve nothing */
    FileMemory(long bytes, Duration patience, LongPredicate isFree) {
        this.megabytes = Math.toIntExact(bytes >> 20);
        this.patience = patience;
        this.isFree = isFree;
        this.unreserved = new Semaphore(megabytes, true);
    }

    /** For files that are read one after another, of which each may leave its values behind. */
    public static long neededFor(Source... files) {
        return Math.min(
                Source.MOST_MEMORY,
                Stream.of(files).mapToLong(Source::memoryToRead).sum());
    }

    /** Waits for the memory, first come first served. Throws {@link NoRoomException} if that takes too long. */
    public Reservation reserve(long bytes) {
        if (!queue.tryAcquire()) {
            throw new NoRoomException();
        }
        long deadline = System.nanoTime() + patience.toNanos();
        Reservation reservation = new Reservation();
        try {
            int wanted = inMegabytes(bytes);
            if (unreserved.tryAcquire(wanted, patience.toNanos(), TimeUnit.NANOSECONDS)) {
                reservation.held = wanted;
                if (comesFree(bytes, deadline)) {
                    return reservation;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            queue.release();
        }
        reservation.close();
        throw new NoRoomException();
    }

    private boolean comesFree(long bytes, long deadline) throws InterruptedException {
        while (!isFree.test(Math.min(bytes, (long) megabytes << 20))) {
            long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
            if (left <= 0) {
                return false;
            }
            Thread.sleep(Math.min(left, MILLIS_BETWEEN_LOOKS));
        }
        return true;
    }

    private int inMegabytes(long bytes) {
        return (int) Math.min(megabytes, (bytes >> 20) + 1);
    }

    /** Memory that is promised to one piece of work until it closes this. */
    public final class Reservation implements AutoCloseable {
        private int held;

        private Reservation() {}

        /** Gives back what is no longer needed. */
        public void shrinkTo(long bytes) {
            keep(Math.min(held, inMegabytes(bytes)));
        }

        @Override
        public void close() {
            keep(0);
        }

        private void keep(int kept) {
            unreserved.release(held - kept);
            held = kept;
        }
    }
}
