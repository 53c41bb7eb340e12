package org.nstar.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.nstar.engine.InvalidInputException;

/** A file's content, from a disk, an upload or a feed. Its name is only for messages: the content decides the format. */
public final class Source {
    /** A few thousand revisions can add up to as many values as the limit allows. */
    private static final long LEAST_MEMORY = 48L << 20;

    private static final long MOST_MEMORY = 300L << 20;

    private final String name;
    private final byte[] bytes;

    private Source(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** The bytes are not copied, and must not change afterwards. */
    public static Source of(String name, byte[] bytes) {
        Limits.checkSize(name, bytes.length);
        return new Source(name, bytes);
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

    /**
     * The most heap that reading a file takes, with all that is made of it. A short line can stand for a row's worth of
     * objects, and a packed byte for a thousand.
     *
     * @param start the file's first few bytes
     */
    public static long memoryToRead(long size, byte[] start) {
        String signature = new String(start, StandardCharsets.ISO_8859_1);
        boolean packed = signature.startsWith(Archives.ZIP) || signature.startsWith(Archives.GZIP);
        return Math.min(MOST_MEMORY, LEAST_MEMORY + size * (packed ? 10_000 : 100));
    }

    public String name() {
        return name;
    }

    byte[] bytes() {
        return bytes;
    }
}
