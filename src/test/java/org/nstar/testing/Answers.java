package org.nstar.testing;

import java.math.BigDecimal;
import java.util.Optional;
import org.nstar.platform.fieldwork.task.TypedResponse;

/** Answers that are a number alone. */
public final class Answers {
    private Answers() {}

    public static TypedResponse plain(double value) {
        return of(value, false);
    }

    /** Taken however implausible it is. */
    public static TypedResponse confirmed(double value) {
        return of(value, true);
    }

    private static TypedResponse of(double value, boolean confirmed) {
        return new TypedResponse(BigDecimal.valueOf(value), Optional.empty(), Optional.empty(), "", confirmed);
    }
}
