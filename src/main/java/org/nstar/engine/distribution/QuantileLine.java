package org.nstar.engine.distribution;

import static org.nstar.engine.distribution.Levels.NORMAL;

import java.util.Arrays;

/** The arithmetic of a {@link Distribution}: its knots joined on normal probability paper, as value against score. */
final class QuantileLine {
    private static final double FAR_TAIL = 40;
    /** On a shorter stretch of scores the exact formula cancels badly, and the density is as good as even. */
    private static final double SHORT = 1e-4;
    /** A count that ranges over more values than this has the moments of a continuous number. */
    private static final int MOST_COUNTS = 500;

    private static final double COUNTED_SCORE = 6;

    record MeanAndVariance(double mean, double variance) {}

    private final double[] levels;
    private final double[] values;

    /** Each is found when first needed, since that takes most of the time. */
    private final double[] scores;

    QuantileLine(double[] levels, double[] values) {
        scores = new double[levels.length];
        Arrays.fill(scores, Double.NaN);
        this.levels = levels;
        this.values = values;
    }

    double valueAt(double score) {
        return valueAt(NORMAL.cumulativeProbability(score), score);
    }

    /** For a caller who knows the score's level, which is slow to compute. */
    double valueAt(double level, double score) {
        int found = Arrays.binarySearch(levels, level);
        int i = Math.max(1, Math.min(levels.length - 1, found >= 0 ? found : -found - 1));
        return values[i] + slope(i) * (score - score(i));
    }

    double probabilityBelow(double value) {
        return NORMAL.cumulativeProbability(scoreOf(value));
    }

    /** The least score at which the line reaches the value; infinite beyond a level end. */
    private double scoreOf(double value) {
        int i = 1;
        while (i < values.length - 1 && values[i] < value) {
            i++;
        }
        if (values[i] == values[i - 1]) {
            return value <= values[i] ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return score(i) + (value - values[i]) / slope(i);
    }

    MeanAndVariance moments(Bounds bounds) {
        double least = bounds.nearest(valueAt(-COUNTED_SCORE));
        double most = bounds.nearest(valueAt(COUNTED_SCORE));
        return bounds.whole() && most - least <= MOST_COUNTS
                ? countedMoments(least, (int) (most - least))
                : continuousMoments(bounds);
    }

    private MeanAndVariance countedMoments(double least, int range) {
        double first = 0;
        double second = 0;
        for (int above = 1; above <= range; above++) {
            double reached = 1 - probabilityBelow(least + above - 0.5);
            first += reached;
            second += (2 * above - 1) * reached;
        }
        return new MeanAndVariance(least + first, Math.max(0, second - first * first));
    }

    private MeanAndVariance continuousMoments(Bounds bounds) {
        double centre = bounds.clamp(values[values.length / 2]);
        double lowest = Math.max(-FAR_TAIL, Math.min(FAR_TAIL, scoreOf(bounds.min())));
        double highest = Math.max(-FAR_TAIL, Math.min(FAR_TAIL, scoreOf(bounds.max())));
        double first = 0;
        double second = 0;
        for (int i = 1; i < values.length; i++) {
            double low = i == 1 ? lowest : Math.max(lowest, score(i - 1));
            double high = i == values.length - 1 ? highest : Math.min(highest, score(i));
            if (low >= high) {
                continue;
            }
            double slope = slope(i);
            double offset = values[i] - centre - slope * score(i);
            double mass = NORMAL.probability(low, high);
            if (high - low < SHORT) {
                double middle = offset + slope * (low + high) / 2;
                double rise = slope * (high - low);
                first += middle * mass;
                second += (middle * middle + rise * rise / 12) * mass;
            } else {
                double moment = NORMAL.density(low) - NORMAL.density(high);
                double inertia = mass + low * NORMAL.density(low) - high * NORMAL.density(high);
                first += offset * mass + slope * moment;
                second += offset * offset * mass + 2 * offset * slope * moment + slope * slope * inertia;
            }
        }
        double[] ends = {bounds.min(), bounds.max()};
        double[] beyond = {NORMAL.cumulativeProbability(lowest), NORMAL.cumulativeProbability(-highest)};
        for (int end = 0; end < ends.length; end++) {
            if (beyond[end] > 0) {
                first += beyond[end] * (ends[end] - centre);
                second += beyond[end] * (ends[end] - centre) * (ends[end] - centre);
            }
        }
        return new MeanAndVariance(bounds.clamp(centre + first), Math.max(0, second - first * first));
    }

    private double score(int knot) {
        if (Double.isNaN(scores[knot])) {
            scores[knot] = Levels.normalScore(levels[knot]);
        }
        return scores[knot];
    }

    /** Of the stretch that ends at this knot. */
    private double slope(int knot) {
        return (values[knot] - values[knot - 1]) / (score(knot) - score(knot - 1));
    }
}
