package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.money.Money;

/**
 * Pays the largest bonus times 1 − (miss / scale)², and never under zero. A quadratic rule pays most, on average, for
 * one's honest mean; the scale is wide so that the floor seldom bends that.
 *
 * @param scale the miss at which the bonus reaches zero, in the unit that people are asked in
 */
public record BonusRule(double scale) {
    private static final double ERRORS = 3;

    public static BonusRule from(Prediction naive) {
        // Rounded, so that the rule shown to people is the rule applied.
        return new BonusRule(
                new BigDecimal(ERRORS * PlausibleRange.usualError(naive), new MathContext(2)).doubleValue());
    }

    public Money bonus(Money largest, double response, double outcome) {
        double miss = Math.min(1, Math.abs(response - outcome) / scale);
        return largest.times(BigDecimal.valueOf(1 - miss * miss), RoundingMode.HALF_UP);
    }
}
