package org.nstar.engine.structural;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * How a series moves apart from its seasons: a straight line, a level that wanders from it, a slope that pushes the
 * level and fades, and noise. Variances are in units in which the noise and the level's steps add up to 1.
 *
 * @param step the variance of the level's steps
 * @param reversion the share of the level that lasts a period; 1 for a random walk
 * @param slope the variance of the slope
 * @param persistence the share of the slope that lasts a period
 * @param drift the variance of the straight line's rise, before any data
 */
record Trend(double step, double reversion, double slope, double persistence, double drift) {
    private static final int FOR_EACH_SCALE = 32;
    private static final double SHARE_WITH_SLOPE = 0.6;
    private static final double SHARE_THAT_REVERT = 0.3;
    private static final List<double[]> POINTS = Stream.generate(new SobolSequenceGenerator(5)::nextVector)
            .skip(FOR_EACH_SCALE)
            .limit((long) FOR_EACH_SCALE * ValueScale.values().length)
            .toList();

    /** Two unlike trends, under which seasons are judged. */
    static List<Trend> pilots(int year) {
        return List.of(
                new Trend(0.08, 1, 0, 0, 0.3 / year), new Trend(0.8, 1, 3.0 / year, perPeriod(0.4, year), 3.0 / year));
    }

    /** Evenly spread over all that is plausible, and always the same. Each scale has its own, so that more are tried. */
    static List<Trend> plausible(int year, ValueScale scale) {
        return POINTS.stream()
                .skip((long) FOR_EACH_SCALE * List.of(ValueScale.values()).indexOf(scale))
                .limit(FOR_EACH_SCALE)
                .map(point -> at(point, year))
                .toList();
    }

    /** Sizes are even in logarithms. The shorter the periods, the more of their changes may be noise. */
    private static Trend at(double[] point, int year) {
        double step = Math.min(1, StrictMath.exp(between(-4.5 - 1.3 * StrictMath.log(year / 4.0), 2.5, point[0])));
        double slope =
                point[1] < SHARE_WITH_SLOPE ? StrictMath.exp(between(-1.8, 3.2, point[1] / SHARE_WITH_SLOPE)) : 0;
        double drift = StrictMath.exp(between(-5.2, 3.8, point[2]));
        double reversion = point[3] < SHARE_THAT_REVERT ? between(0.05, 0.9, point[3] / SHARE_THAT_REVERT) : 1;
        double persistence = between(0.05, 0.9, point[4]);
        return new Trend(
                step, perPeriod(reversion, year), step * slope / year, perPeriod(persistence, year), drift / year);
    }

    double noise() {
        return 1 - step;
    }

    /** The variance of what is added to the slope in each period. */
    double slopeStep() {
        return slope * (1 - persistence * persistence);
    }

    private static double between(double least, double most, double share) {
        return least + share * (most - least);
    }

    private static double perPeriod(double yearly, int year) {
        return StrictMath.pow(yearly, 1.0 / year);
    }
}
