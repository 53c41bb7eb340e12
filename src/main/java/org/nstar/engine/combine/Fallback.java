package org.nstar.engine.combine;

import org.nstar.engine.Note;
import org.nstar.engine.Words;

/** A way in which a combiner departs from its plain formula when the track record does not allow it. */
public enum Fallback {
    NO_RECORD("noteCombinerNoRecord"),
    NEWCOMER("noteCombinerNewcomer"),
    NO_MERIT("noteCombinerNoMerit"),
    ZERO_ERROR("noteCombinerZeroError"),
    SINGULAR("noteCombinerSingular"),
    FEW_ROUNDS_SHRUNK("noteCombinerFewRoundsShrunk"),
    PAIRWISE("noteCombinerPairwise"),
    FEW_ROUNDS_INVERSE_MSE("noteCombinerFewRoundsInverseMse"),
    TOO_LARGE("noteCombinerTooLarge"),
    AGREED("noteCombinerAgreed");

    private final String code;

    Fallback(String code) {
        this.code = code;
    }

    /** As in {@code no-record}. */
    public String label() {
        return Words.label(this);
    }

    public Note note() {
        return Note.of(code);
    }
}
