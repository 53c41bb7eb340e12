package org.nstar.format.table;

import org.nstar.engine.Words;

/** Something that a file can leave open, and that a person then decides. */
public enum Choice {
    SHEET("Which sheet should be read?"),
    ENCODING("Which character encoding does the file use?"),
    DATE_COLUMN("Which column dates the rows?"),
    BY("How should the rows be grouped into series?"),
    COLUMN("Which series should be read?"),
    DATE_ORDER("Does the day or the month come first?"),
    WEEKS("How are the weeks numbered?"),
    DECIMAL_MARK("Which mark separates the decimals?"),
    FREQUENCY("Which frequency should the series have?"),
    REDUCE("How should the values within a period become one?"),
    DUPLICATES("Which of two values for the same period counts?"),
    QUESTION("Which question's responses should be read?");

    private final String prompt;

    Choice(String prompt) {
        this.prompt = prompt;
    }

    /** As in {@code date-order}: the name of a form field, and with two dashes of the command line's flag. */
    public String key() {
        return Words.label(this);
    }

    /** A sentence to put above the options. */
    public String prompt() {
        return prompt;
    }
}
