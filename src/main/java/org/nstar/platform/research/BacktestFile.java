package org.nstar.platform.research;

import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.db.StoredFormat;

/** A series or a panel as it was uploaded, with what a person has settled about it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record BacktestFile(String name, byte[] content, Choices choices) {
    static final StoredFormat<Choices> CHOICES = StoredFormat.of(Choices.class);

    private static final int LONGEST_NAME = 80;

    /** Which of a backtest's two files. */
    public enum Role {
        SERIES,
        PANEL
    }

    public BacktestFile {
        name = name.replaceAll("\\p{Cntrl}", " ")
                .codePoints()
                .limit(LONGEST_NAME)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    Source source() {
        return Source.of(name, content);
    }
}
