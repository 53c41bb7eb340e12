package org.nstar.engine.structural;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;

/**
 * How large a series' yearly pattern may be, in the units of its {@link Trend}.
 *
 * @param size the variance of a season's effect, before any data
 * @param step the variance of its change in each period
 */
record Seasons(double size, double step) {
    static final Seasons NONE = new Seasons(0, 0);

    private static final double[] SIZES = {0, 0.1, 0.6, 4, 40, 600};
    private static final double[] PACES = {0.2, 1, 5};
    private static final Map<Integer, double[][]> LIKENESS = new ConcurrentHashMap<>();

    /** From none to large. */
    static List<Seasons> plausible(int year) {
        return DoubleStream.of(SIZES)
                .mapToObj(size -> new Seasons(size, 0.1 * Math.min(size, Math.sqrt(Math.sqrt(size))) / year))
                .toList();
    }

    /** The same size, changing slower, as fast or faster, by turns. */
    Seasons varied(int turn) {
        return new Seasons(size, step * PACES[turn % PACES.length]);
    }

    /** The correlations of the seasons' effects, which add up to nothing and are more alike for neighbours. Shared. */
    static double[][] likeness(int year) {
        return LIKENESS.computeIfAbsent(year, Seasons::correlations);
    }

    private static double[][] correlations(int year) {
        double[] byDistance = new double[year];
        for (int harmonic = 1; harmonic < year; harmonic++) {
            double power = 1.0 / Math.min(harmonic, year - harmonic);
            for (int distance = 0; distance < year; distance++) {
                byDistance[distance] += power * StrictMath.cos(2 * Math.PI * harmonic * distance / year);
            }
        }
        double[][] correlations = new double[year][year];
        for (int i = 0; i < year; i++) {
            for (int j = 0; j < year; j++) {
                correlations[i][j] = byDistance[Math.abs(i - j)] / byDistance[0];
            }
        }
        return correlations;
    }
}
