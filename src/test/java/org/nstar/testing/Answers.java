package org.nstar.testing;

import java.math.BigDecimal;
import java.util.Optional;
import org.nstar.platform.fieldwork.task.Submission;

/** Answers that are a number alone. */
public final class Answers {
    private Answers() {}

    public static Submission plain(double value) {
        return of(value, false);
    }

    /** Taken however implausible it is. */
    public static Submission confirmed(double value) {
        return of(value, true);
    }

    private static Submission of(double value, boolean confirmed) {
        return new Submission(BigDecimal.valueOf(value), Optional.empty(), Optional.empty(), "", confirmed);
    }
}
