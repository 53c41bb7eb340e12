package org.nstar.engine.series;

import org.nstar.engine.Note;
import org.nstar.engine.Words;

/** How often a series has a value. Declared from finest to coarsest. */
public enum Frequency {
    WEEKLY(52, "week"),
    MONTHLY(12, "month"),
    QUARTERLY(4, "quarter"),
    ANNUAL(1, "year");

    private final int periodsPerYear;
    private final String unit;

    Frequency(int periodsPerYear, String unit) {
        this.periodsPerYear = periodsPerYear;
        this.unit = unit;
    }

    /** Nominal: some ISO years have a 53rd week. */
    public int periodsPerYear() {
        return periodsPerYear;
    }

    /** As in {@code monthly}. */
    public String label() {
        return Words.label(this);
    }

    /** As in {@code month}. */
    public String unit() {
        return unit;
    }

    /** As in {@code 12 months}. */
    public String count(int periods) {
        return span(periods).toString();
    }

    /** As {@link #count}, in any language. */
    public Note span(int periods) {
        return Note.of("periodsCounted", name(), periods);
    }
}
