package org.nstar.platform.research;

import org.nstar.engine.Words;
import org.nstar.platform.input.Refusal;

/** The forms that an export can take. */
public enum ExportFormat {
    /** A Data Package of CSV files. */
    CSV,
    PARQUET,
    HUBVERSE;

    public String label() {
        return Words.label(this);
    }

    /** Blank means CSV. */
    public static ExportFormat named(String label) {
        for (ExportFormat format : values()) {
            if (label.isBlank() || format.label().equalsIgnoreCase(label.strip())) {
                return format;
            }
        }
        throw Refusal.invalid("format", "'" + label + "' is not a format. Choose csv, parquet or hubverse.");
    }
}
