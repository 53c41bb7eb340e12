package org.nstar.format.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.nstar.engine.InvalidInputException;

/** Unpacks within the limit, counting the bytes that really come out and not those that an archive declares. */
final class Archives {
    private static final Pattern TABLE = Pattern.compile("(?i)(?!__MACOSX/).*\\.(csv|tsv|txt)");
    private static final Pattern MARKUP =
            Pattern.compile("(?i)(?!xl/(media|drawings|embeddings)/|customXml/).*\\.(xml|rels)");
    private static final int BUFFER = 1 << 16;
    private static final int MOST_ENTRIES = 5000;

    static final String ZIP = "PK\u0003\u0004";
    static final String GZIP = "\u001F\u008B";

    private Archives() {}

    static Content gunzip(Source source) throws IOException {
        Content content = () -> new GZIPInputStream(new ByteArrayInputStream(source.content()), BUFFER);
        try (InputStream in = content.open()) {
            Limits.checkSize(source.name() + ", unpacked,", in.skip(Limits.FILE_BYTES + 1L));
        }
        return content;
    }

    /** Open, once all that it holds is known to be within the limits. */
    static ZipFile unzip(Source source) throws IOException {
        ZipFile zip = ZipFile.builder().setByteArray(source.content()).get();
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.size() > MOST_ENTRIES) {
            throw new InvalidInputException(source.name() + " holds more than " + MOST_ENTRIES
                    + " files, which is the limit. Send only the table that you need.");
        }
        byte[] buffer = new byte[BUFFER];
        long unpacked = 0;
        long text = 0;
        for (ZipArchiveEntry entry : entries) {
            boolean table = TABLE.matcher(entry.getName()).matches();
            boolean markup = isWorkbook(zip) && MARKUP.matcher(entry.getName()).matches();
            WorkbookGuard guard = new WorkbookGuard(source.name());
            Limits.checkUnpacked(source.name(), unpacked + entry.getSize());
            try (InputStream in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    text += table ? count : 0;
                    unpacked += table ? 0 : count;
                    Limits.checkSize(source.name() + ", unpacked,", text);
                    Limits.checkUnpacked(source.name(), unpacked);
                    guard.pass(buffer, markup ? count : 0);
                }
            }
        }
        return zip;
    }

    /** What a file really unpacks to, counted no further than {@code most}. Parquet may unpack to any size. A damaged file is soon refused. */
    static long unpackedSize(byte[] file, long most) {
        String start = new String(file, 0, Math.min(file.length, ZIP.length()), StandardCharsets.ISO_8859_1);
        if (ParquetTables.isOne(file)) {
            return most;
        }
        long size = 0;
        try {
            if (start.startsWith(GZIP)) {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(file))) {
                    size = in.skip(most);
                }
            } else if (start.equals(ZIP)) {
                try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
                    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                        try (InputStream in = zip.getInputStream(entry)) {
                            size += entry.getName().endsWith(".parquet") ? most - size : IOUtils.skip(in, most - size);
                        }
                    }
                }
            }
        } catch (IOException damaged) {
            return Math.max(size, file.length);
        }
        return Math.max(size, file.length);
    }

    static boolean isWorkbook(ZipFile zip) {
        return zip.getEntry("xl/workbook.xml") != null;
    }

    /** The text files in it, by name. */
    static Map<String, Content> tables(ZipFile zip) {
        Map<String, Content> tables = new LinkedHashMap<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (TABLE.matcher(entry.getName()).matches()) {
                tables.put(Text.tidy(entry.getName()), () -> zip.getInputStream(entry));
            }
        }
        return tables;
    }

    static InvalidInputException damaged(Source source, Exception cause) {
        return new InvalidInputException(
                source.name() + " is damaged or was cut short. Download or save it again.", cause);
    }
}
