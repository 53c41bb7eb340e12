package org.nstar.platform.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.nstar.format.table.Source;
import org.nstar.platform.memory.FileMemory.Reservation;

class FileMemoryTest {
    private static final long MEGABYTE = 1 << 20;

    @Test
    void workThatDoesNotFitBesideOtherWorkIsRefusedUntilThatShrinks() {
        FileMemory memory = new FileMemory(100 * MEGABYTE, Duration.ZERO, bytes -> true);
        Reservation first = memory.reserve(70 * MEGABYTE);

        assertThatThrownBy(() -> memory.reserve(40 * MEGABYTE)).isInstanceOf(NoRoomException.class);
        first.shrinkTo(10 * MEGABYTE);
        memory.reserve(40 * MEGABYTE).close();
        first.close();
        first.close();

        memory.reserve(500 * MEGABYTE);
        assertThatThrownBy(() -> memory.reserve(MEGABYTE)).isInstanceOf(NoRoomException.class);
    }

    @Test
    void memoryThatOtherWorkUsesIsNotPromised() {
        AtomicBoolean free = new AtomicBoolean();
        FileMemory memory = new FileMemory(100 * MEGABYTE, Duration.ZERO, bytes -> free.get());

        assertThatThrownBy(() -> memory.reserve(99 * MEGABYTE)).isInstanceOf(NoRoomException.class);
        free.set(true);
        memory.reserve(99 * MEGABYTE).close();
    }

    @Test
    void aFewWaitTheirTurnAndOneMoreIsRefusedAtOnce() throws Exception {
        FileMemory memory = new FileMemory(100 * MEGABYTE, Duration.ofMinutes(1), bytes -> true);
        Reservation first = memory.reserve(99 * MEGABYTE);
        ExecutorService threads = Executors.newCachedThreadPool();
        CompletionService<Boolean> done = new ExecutorCompletionService<>(threads);
        for (int i = 0; i <= FileMemory.MOST_WAITING; i++) {
            done.submit(() -> {
                memory.reserve(99 * MEGABYTE).close();
                return true;
            });
        }

        assertThatThrownBy(() -> done.take().get()).hasCauseInstanceOf(NoRoomException.class);
        first.close();
        for (int i = 0; i < FileMemory.MOST_WAITING; i++) {
            assertThat(done.take().get()).isTrue();
        }
        threads.shutdown();
    }

    @Test
    void aPackedFileCountsAsWhatItUnpacksTo() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[5 << 20]);
        }

        assertThat(FileMemory.neededFor(Source.of("a.gz", packed.toByteArray())))
                .isEqualTo(Source.MOST_MEMORY);
        assertThat(FileMemory.neededFor(Source.of("a.csv", new byte[packed.size()])))
                .isLessThan(Source.MOST_MEMORY / 4);
    }
}
