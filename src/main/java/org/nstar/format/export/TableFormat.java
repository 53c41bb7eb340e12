package org.nstar.format.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.Words;

/** The formats in which one table can be downloaded. */
public enum TableFormat {
    CSV("text/csv; charset=utf-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    PARQUET("application/vnd.apache.parquet");

    private final String mediaType;

    TableFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /** By an extension without its point, in any case. */
    public static Optional<TableFormat> withExtension(String extension) {
        return Stream.of(values())
                .filter(format -> format.extension().equalsIgnoreCase(extension))
                .findFirst();
    }

    /** As in {@code xlsx}. */
    public String extension() {
        return Words.label(this);
    }

    public String mediaType() {
        return mediaType;
    }

    /** Streams the table, and leaves the stream open. */
    public void write(TidyTable table, OutputStream out) throws IOException {
        switch (this) {
            case CSV -> table.writeCsv(out);
            case XLSX -> table.writeXlsx(out);
            case PARQUET -> table.writeParquet(out);
        }
    }
}
