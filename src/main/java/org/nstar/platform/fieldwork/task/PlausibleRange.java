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

    /** From the last known outcome and its usual error, both in the unit that people are asked in. */
    public static PlausibleRange around(double last, double error) {
        double reach = ERRORS * usualError(last, error);
        return new PlausibleRange(last - reach, last + reach);
    }

    static double usualError(Prediction naive) {
        return usualError(naive.mean(), Math.sqrt(naive.variance()));
    }

    /** At least a hundredth of the level, and never zero. */
    private static double usualError(double level, double measured) {
        double error = Math.max(measured, Math.abs(level) / 100);
        return error > 0 ? error : 1;
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }
}
