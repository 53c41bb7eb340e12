package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * A forecaster's answer as given, in the unit that they were asked in.
 *
 * @param low with {@code high}, an 80% interval
 * @param confirmed whether they have said that an implausible number is meant
 */
public record TypedResponse(
        BigDecimal value, Optional<BigDecimal> low, Optional<BigDecimal> high, String reason, boolean confirmed) {

    /** The field of the refusal that asks for confirmation. */
    public static final String CONFIRMED = "confirmed";
}
