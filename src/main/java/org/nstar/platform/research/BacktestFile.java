package org.nstar.platform.research;

import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;

/** A series or a panel as it was uploaded, with what a person has settled about it. */
public record BacktestFile(Source source, Choices choices) {
    /** Which of a backtest's files. Only a survey may have a table of items. */
    public enum Role {
        SERIES,
        PANEL,
        ITEMS
    }

    String name() {
        return source.name();
    }
}
