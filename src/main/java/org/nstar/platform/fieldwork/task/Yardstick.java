package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Target;
import org.nstar.platform.money.Money;

/**
 * What answers are measured against, in the unit that people are asked in. It comes from the naive forecast, which
 * anyone can read off the chart, so it hints at nothing.
 *
 * @param bonusScale the miss at which the bonus reaches zero
 */
public record Yardstick(double plausibleLow, double plausibleHigh, double bonusScale) {
    private static final double PLAUSIBLE_ERRORS = 5;
    private static final double BONUS_ERRORS = 3;

    public static Yardstick from(Prediction naive, Target target) {
        double usualError = Math.max(Math.sqrt(naive.variance()), Math.abs(naive.mean()) / 100);
        double error = usualError > 0 ? usualError : 1;
        return new Yardstick(
                target.toAsked(naive.mean() - PLAUSIBLE_ERRORS * error),
                target.toAsked(naive.mean() + PLAUSIBLE_ERRORS * error),
                // Rounded, so that the rule shown to people is the rule applied.
                new BigDecimal(BONUS_ERRORS * error, new MathContext(2)).doubleValue());
    }

    boolean isPlausible(double answer) {
        return answer >= plausibleLow && answer <= plausibleHigh;
    }

    /**
     * The largest bonus times 1 − (miss / scale)², and never under zero. A quadratic rule pays most, on average, for
     * one's honest mean; the scale is wide so that the floor seldom bends that.
     */
    public Money bonus(Money largest, double answer, double outcome) {
        double miss = Math.min(1, Math.abs(answer - outcome) / bonusScale);
        return largest.times(BigDecimal.valueOf(1 - miss * miss), RoundingMode.HALF_UP);
    }
}
