package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.score.DistributionScores;
import org.nstar.engine.series.Target;
import org.nstar.platform.money.Money;

/**
 * Pays the largest bonus times 1 − (miss / scale)², and never under zero. A quadratic rule pays most, on average, for
 * one's honest mean; the scale is wide so that the floor seldom bends that.
 *
 * @param scale the miss at which the bonus reaches zero, in the unit that people are asked in
 */
public record BonusRule(double scale) {
    public static final String FIRST = "bonus@1";
    public static final String NEWEST = "bonus@2";
    static final List<Double> INTERVAL_LEVELS = List.of(0.1, 0.5, 0.9);

    private static final double ERRORS = 3;
    private static final double ROUNDING = 1e-9;

    /** The name says how the scale is found. What a released name computes never changes. */
    public static BonusRule from(String name, Prediction naive, Target target) {
        double reach = ERRORS * Math.sqrt(naive.variance());
        double fromErrors = (target.toAsked(naive.mean() + reach) - target.toAsked(naive.mean() - reach)) / 2;
        // A series that has never moved has no errors to go by, so it gets the first rule's share of its level.
        boolean hasErrors = fromErrors > Math.abs(naive.mean()) * ROUNDING && Double.isFinite(fromErrors);
        double scale = name.equals(FIRST) || !hasErrors ? ERRORS * PlausibleRange.usualError(naive) : fromErrors;
        // Rounded, so that the rule shown to people is the rule applied.
        return new BonusRule(new BigDecimal(scale, new MathContext(2)).doubleValue());
    }

    public Money bonus(Money largest, double response, double outcome) {
        double miss = Math.min(1, Math.abs(response - outcome) / scale);
        return less(largest, miss * miss);
    }

    /** The largest bonus times 1 − quantile loss / scale, which pays most for one's honest quantiles. */
    Money forQuantiles(Money largest, Distribution stated, List<Double> levels, double outcome) {
        return less(largest, DistributionScores.quantileLoss(stated, levels, outcome) / scale);
    }

    /** The largest bonus times 1 − ranked probability score / edges, which pays most for one's honest chances. */
    static Money forBins(Money largest, List<Double> probabilities, List<Double> edges, double outcome) {
        return less(largest, DistributionScores.rankedProbability(probabilities, edges, outcome) / edges.size());
    }

    private static Money less(Money largest, double share) {
        return largest.times(BigDecimal.valueOf(1 - Math.min(1, share)), RoundingMode.HALF_UP);
    }
}
