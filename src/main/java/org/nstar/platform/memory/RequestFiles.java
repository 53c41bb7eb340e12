package org.nstar.platform.memory;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Source;

/** The memory and the temporary files that one request holds, until its reply has been written. */
@RequestScoped
public class RequestFiles {
    private final List<Path> spooled = new ArrayList<>();
    private FileMemory.@Nullable Reservation reservation;
    private long reserved;

    /** Writes a file's content. */
    public interface Writing {
        void to(OutputStream out) throws IOException;
    }

    /**
     * Waits until there is memory to read these files. Name all of them at once, and before reading any.
     *
     * @throws NoRoomException if it does not come free in time
     */
    public void admit(Source... files) {
        long needed = FileMemory.neededFor(files);
        if (needed > reserved) {
            // Two requests that each held some and waited for more would wait for each other.
            release();
            reservation = FileMemory.HEAP.reserve(needed);
            reserved = needed;
        }
    }

    /** Keeps a file on disk, where it costs no memory while it waits. */
    public Path spool(Writing content) throws IOException {
        Path file = Files.createTempFile("nstar-", ".upload");
        spooled.add(file);
        try (OutputStream out = Files.newOutputStream(file)) {
            content.to(out);
        }
        return file;
    }

    @PreDestroy
    void end() {
        release();
        spooled.forEach(file -> FileUtils.deleteQuietly(file.toFile()));
    }

    private void release() {
        if (reservation != null) {
            reservation.close();
        }
        reserved = 0;
    }
}
