package org.nstar.platform.web.api;

import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Source;
import org.nstar.platform.input.Refusal;

/** Files, which come as a request's whole body. Their content decides the format, whichever of these types they bear. */
public final class Uploads {
    public static final String CSV = "text/csv";
    public static final String TSV = "text/tab-separated-values";
    public static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private Uploads() {}

    public static Source source(byte @Nullable [] file) {
        if (file == null || file.length == 0) {
            throw Refusal.invalid("file", "Send the file as the request's body.");
        }
        return Source.of("the upload", file);
    }
}
