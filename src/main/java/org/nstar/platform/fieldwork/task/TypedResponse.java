package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.distribution.Distribution;
import org.nstar.format.Messages;
import org.nstar.platform.input.Refusal;

/**
 * A forecaster's answer as given, in the unit that they were asked in.
 *
 * @param low with {@code high}, an 80% interval
 * @param confirmed whether they have said that an implausible number is meant
 * @param stated from quantiles or bins, by {@link RoundFormat#response}; {@code value} is then its median
 * @param probabilities of the bins, in percent
 */
public record TypedResponse(
        BigDecimal value,
        Optional<BigDecimal> low,
        Optional<BigDecimal> high,
        String reason,
        boolean confirmed,
        Optional<Distribution> stated,
        List<Double> probabilities) {

    /** The field of the refusal that asks for confirmation. */
    public static final String CONFIRMED = "confirmed";

    static final int MOST_DIGITS = 20;

    public TypedResponse(
            BigDecimal value, Optional<BigDecimal> low, Optional<BigDecimal> high, String reason, boolean confirmed) {
        this(value, low, high, reason, confirmed, Optional.empty(), List.of());
    }

    public TypedResponse confirming(boolean isMeant) {
        return new TypedResponse(value, low, high, reason, confirmed || isMeant, stated, probabilities);
    }

    /** As they were typed; none where the response is a number or bins. */
    public List<Double> quantiles() {
        return stated.filter(given -> probabilities.isEmpty())
                .map(given -> List.copyOf(given.knots().values()))
                .orElse(List.of());
    }

    static void checkDigits(String field, BigDecimal typed) {
        if (typed.scale() > MOST_DIGITS || (long) typed.precision() - typed.scale() > MOST_DIGITS) {
            throw Refusal.invalid(field, Messages.say("responseTooLong", MOST_DIGITS));
        }
    }
}
