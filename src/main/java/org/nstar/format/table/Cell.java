package org.nstar.format.table;

/**
 * One cell, tidied. A workbook's dates are given as ISO text.
 *
 * @param stored whether a workbook stored it as a number, so that a point in it is surely the decimal mark
 */
public record Cell(String text, boolean stored) {
    public static final Cell BLANK = new Cell("", false);

    static Cell of(String raw, boolean stored) {
        return raw.isEmpty() ? BLANK : new Cell(Text.tidy(raw), stored);
    }

    public boolean isBlank() {
        return text.isEmpty();
    }

    /** In any convention, with or without a flag. */
    public boolean isNumber() {
        return Numeral.isPlain(text) || Numeral.inCell(this).isPresent();
    }

    /** Like {@code 85.2K} or {@code <1}, which are numbers only in a column of values. */
    public boolean isShorthand() {
        return Shorthand.in(text).isPresent();
    }

    /** Blank, or one of the marks that stand for no value. */
    public boolean isMissing() {
        return Numeral.isMissingMark(text);
    }
}
