package org.nstar.platform.input;

import java.util.function.Supplier;
import org.nstar.engine.InvalidInputException;

/** Checks whose refusals name the field at fault. */
public final class FieldChecks {
    private FieldChecks() {}

    /** {@code what} starts a sentence, as in "The horizon". */
    public static void within(String field, String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw Refusal.invalid(field, what + " must be from " + least + " to " + most + ", not " + value + ".");
        }
    }

    /** Lays what the engine or a reader refuses at this field. */
    public static <T> T reading(String field, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException e) {
            throw Refusal.invalid(field, String.valueOf(e.getMessage()));
        }
    }
}
