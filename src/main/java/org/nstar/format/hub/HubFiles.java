package org.nstar.format.hub;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Json;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Source;

/** The files of a hub that nstar reads, by their paths from its root. */
public record HubFiles(SortedMap<String, byte[]> files) {
    static final String TASKS = "hub-config/tasks.json";

    private static final Pattern WANTED = Pattern.compile(
            "(?!__MACOSX/)(?:.*/)?(hub-config/(?:tasks|admin)\\.json|target-data/(?:time-series|oracle-output)(?:(?:/\\w+=[^/]+){0,3}/[^/._][^/]*)?\\.\\w+"
                    + "|model-output/[^/]+/\\d[^/]+|auxiliary-data/locations\\.csv)");

    /** That of target data in three partitions. */
    private static final int DEEPEST = 6;

    /** A folder, or a zip archive of one. */
    public static HubFiles of(Path path) {
        if (!Files.isDirectory(path)) {
            return unzip(path.toString(), Source.of(path).content());
        }
        Gathering found = new Gathering(path.toString());
        try (Stream<Path> all = Files.walk(path, DEEPEST)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                found.add(path.relativize(file).toString().replace('\\', '/'), () -> Files.newInputStream(file));
            }
        } catch (IOException e) {
            throw new InvalidInputException(path + " cannot be read: " + e.getMessage(), e);
        }
        return found.hub();
    }

    /** The hub may lie in a folder of the archive, as in a download from GitHub. */
    public static HubFiles unzip(String name, byte[] archive) {
        Gathering found = new Gathering(name);
        try (ZipFile zip = ZipFile.builder().setByteArray(archive).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                found.add(entry.getName().replace('\\', '/'), () -> zip.getInputStream(entry));
            }
        } catch (IOException e) {
            throw new InvalidInputException(name + " is no zip archive, or is damaged. Zip the hub's folder again.", e);
        }
        return found.hub();
    }

    public byte[] zip() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return archive.toByteArray();
    }

    Optional<Source> first(String start) {
        return under(start).findFirst();
    }

    Stream<Source> under(String start) {
        return files.entrySet().stream()
                .filter(file -> file.getKey().startsWith(start))
                .map(file -> Source.of(file.getKey(), file.getValue()));
    }

    /** An empty object where the file is absent. */
    JsonNode json(String path) {
        try {
            return files.containsKey(path) ? Json.MAPPER.readTree(files.get(path)) : Json.MAPPER.createObjectNode();
        } catch (IOException e) {
            throw new InvalidInputException(path + " is not valid JSON. Check it with the hub's own tools.", e);
        }
    }

    private interface Content {
        InputStream open() throws IOException;
    }

    /** Counts the bytes that really come out, and not those that an archive declares. */
    private static final class Gathering {
        private final String name;
        private final SortedMap<String, byte[]> files = new TreeMap<>();
        private int room = Limits.UNPACKED_BYTES;

        Gathering(String name) {
            this.name = name;
        }

        void add(String path, Content content) throws IOException {
            Matcher wanted = WANTED.matcher(path);
            if (!wanted.matches()) {
                return;
            }
            try (InputStream in = content.open()) {
                byte[] bytes = in.readNBytes(room + 1);
                room -= bytes.length;
                if (room < 0) {
                    throw new InvalidInputException(name + " holds more than " + (Limits.UNPACKED_BYTES >> 20)
                            + " MB of hub files, which is the limit. Leave its older rounds out.");
                }
                if (files.put(wanted.group(1), bytes) != null) {
                    throw new InvalidInputException(
                            name + " holds " + wanted.group(1) + " twice. Give one hub at a time.");
                }
            }
        }

        HubFiles hub() {
            if (!files.containsKey(TASKS)) {
                throw new InvalidInputException(name + " has no " + TASKS + ", so it is not a hub.");
            }
            return new HubFiles(files);
        }
    }
}
