package org.nstar.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.nstar.engine.InvalidInputException;

/** A file's content, from a disk, an upload or a feed. Its name is only for messages: the content decides the format. */
public final class Source {
    /** A few thousand revisions can add up to as many values as the limit allows. */
    private static final long LEAST_MEMORY = 48L << 20;
    /** What the costliest files within the {@link Limits} take to read. */
    public static final long MOST_MEMORY = 280L << 20;
    /** A short line can stand for a row's worth of objects. */
    private static final int MEMORY_PER_BYTE = 100;

    private static final int LARGEST_CHEAP = (int) ((MOST_MEMORY - LEAST_MEMORY) / MEMORY_PER_BYTE) + 1;

    private final String name;
    private final long size;
    private final Supplier<byte[]> content;

    private Source(String name, long size, Supplier<byte[]> content) {
        Limits.checkSize(name, size);
        this.name = name;
        this.size = size;
        this.content = content;
    }

    /** The bytes are not copied, and must not change afterwards. */
    public static Source of(String name, byte[] bytes) {
        return new Source(name, bytes.length, () -> bytes);
    }

    /** A file that stays where it is kept, and is fetched only for as long as it is being read. */
    public static Source kept(String name, long size, Supplier<byte[]> fetch) {
        return new Source(name, size, fetch);
    }

    /** As {@link #kept(String, long, Supplier)}, for a temporary file. */
    public static Source kept(String name, Path file) {
        return kept(name, file.toFile().length(), () -> {
            try {
                return Files.readAllBytes(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public static Source of(Path path) {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new InvalidInputException(name + " is a folder. Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            Limits.checkSize(name, Files.size(path));
            // A pipe has no size, so the read is bounded too.
            return of(name, in.readNBytes(Limits.FILE_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(name + " does not exist. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(name + " may not be read. Check its permissions.", e);
        } catch (IOException e) {
            throw new InvalidInputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** The most heap that reading it takes, with all that is made of it. */
    public long memoryToRead() {
        long unpacked = size > LARGEST_CHEAP ? size : Archives.unpackedSize(content(), LARGEST_CHEAP);
        return Math.min(MOST_MEMORY, LEAST_MEMORY + unpacked * MEMORY_PER_BYTE);
    }

    public long size() {
        return size;
    }

    public String name() {
        return name;
    }

    /** Fetches it, unless it is in memory. The bytes must not be changed. */
    public byte[] content() {
        return content.get();
    }
}
