package org.nstar.engine.hiring;

import java.util.Map;
import org.nstar.engine.distribution.Distribution;

/** Every interval is a central one of 80%. */
public final class Intervals {
    /** Standard deviations from the middle to either end, for a normal distribution. */
    public static final double NORMAL_80 = 1.2815515655446004;

    private Intervals() {}

    /** The normal distribution that has this interval. */
    public static Distribution normal(double low, double high) {
        return Distribution.ofQuantiles(Map.of(0.1, low, 0.9, high));
    }

    /** The standard deviation of the normal distribution whose interval is as wide. Tails do not move it. */
    public static double spread(Distribution distribution) {
        return (distribution.quantile(0.9) - distribution.quantile(0.1)) / (2 * NORMAL_80);
    }
}
