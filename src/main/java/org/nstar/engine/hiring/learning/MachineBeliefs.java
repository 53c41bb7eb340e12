package org.nstar.engine.hiring.learning;

import java.util.List;

/**
 * How far a question's machine is to be believed about its own errors.
 *
 * @param recentVariances what it stated in the latest rounds, as the means of a few equal groups from low to high;
 *     empty where there are none
 * @param persistence how far a move in what it states has lasted over the next several rounds, from 0 to 1
 * @param scale its squared errors over what it stated
 * @param meanError its absolute errors in standard deviations, weighing as many as were independent
 */
public record MachineBeliefs(List<Double> recentVariances, double persistence, double scale, Measured meanError) {
    /** Keeps ratios finite for a machine that claims to be certain. */
    static final double LEAST_VARIANCE = 1e-18;

    /** The share of a move in the stated variance that is taken to be real. */
    private static final double TRUST = 0.95;

    public MachineBeliefs {
        recentVariances = List.copyOf(recentVariances);
    }

    /** The mean of what the machine stated lately, or else what it states now. */
    public double usualStated(double stated) {
        double sum = 0;
        for (double variance : recentVariances) {
            sum += variance;
        }
        return recentVariances.isEmpty() ? stated : sum / recentVariances.size();
    }

    /** The squared error to expect in a usual round. */
    public double usual(double stated) {
        return scale * Math.max(usualStated(stated), LEAST_VARIANCE);
    }

    /** The squared error to expect where the machine states this variance. */
    public double expected(double stated) {
        return scale * flattened(stated, usualStated(stated));
    }

    /** What it may state in a later round, by the place among {@code recentVariances}, if it states this now. */
    public double later(int kind, double stated) {
        return StrictMath.pow(stated, persistence) * StrictMath.pow(recentVariances.get(kind), 1 - persistence);
    }

    static double flattened(double stated, double usual) {
        return Math.max(TRUST * stated + (1 - TRUST) * usual, LEAST_VARIANCE);
    }
}
