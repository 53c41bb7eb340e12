package org.nstar.platform.fieldwork.task;

import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Target;

/**
 * Where a response needs no confirming, in the unit that people are asked in. It comes from the naive forecast, which
 * anyone can read off the chart, so it hints at nothing.
 */
public record PlausibleRange(double low, double high) {
    private static final double ERRORS = 5;

    public static PlausibleRange around(Prediction naive, Target target) {
        double reach = ERRORS * usualError(naive);
        return new PlausibleRange(target.toAsked(naive.mean() - reach), target.toAsked(naive.mean() + reach));
    }

    /** At least a hundredth of the level, and never zero. */
    static double usualError(Prediction naive) {
        double error = Math.max(Math.sqrt(naive.variance()), Math.abs(naive.mean()) / 100);
        return error > 0 ? error : 1;
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }
}
