package org.nstar.format.chart;

import java.util.Locale;

/** A colour, by what it stands for, so that the same thing looks the same on every chart. */
public enum Tone {
    /** Observations and outcomes. */
    OUTCOME,
    /** The published forecast, or a chart's one subject. */
    FORECAST,
    MACHINE,
    PEOPLE,
    /** The reader's own responses. */
    OWN,
    /** Something to compare with: the naive forecast, a budget, a target. */
    REFERENCE;

    String cssClass() {
        return "tone-" + name().toLowerCase(Locale.ROOT);
    }
}
