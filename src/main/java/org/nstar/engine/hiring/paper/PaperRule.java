package org.nstar.engine.hiring.paper;

import java.util.OptionalDouble;
import org.nstar.engine.hiring.Moments;

/**
 * The decision of Miyoshi and Matsubara (IJCAI 2018): how many people to average with a machine, or in its place.
 *
 * @param machineVariance taken as the machine's expected squared error
 */
public record PaperRule(double machineVariance, Moments moments) {
    /** Expected errors this close, relative to their size, differ only by rounding. */
    private static final double TIE = 1e-12;

    /** A simple average of n people, with or without the machine as one more member. */
    public record Plan(int n, boolean useMachine, double expectedMse) {
        public double machineWeight() {
            return useMachine ? 1.0 / (n + 1) : 0;
        }
    }

    /** The better way to use exactly n people. */
    public Plan with(int n) {
        double people = n * moments.humanVariance() + n * (n - 1.0) * moments.humanCovariance();
        double mixed = (machineVariance + people + 2.0 * n * moments.crossCovariance()) / ((n + 1.0) * (n + 1.0));
        double alone = n == 0 ? mixed : people / ((double) n * n);
        return isLess(alone, mixed) ? new Plan(n, false, alone) : new Plan(n, true, mixed);
    }

    /**
     * The n in 0..maxPeople with the least expected error plus {@code price} for each person. If nobody and
     * everybody tie it is everybody, as in the paper; other ties go to the smaller n.
     */
    public Plan best(int maxPeople, double price) {
        Plan best = with(0);
        for (int n = 1; n <= maxPeople; n++) {
            Plan plan = with(n);
            double total = plan.expectedMse() + price * n;
            double least = best.expectedMse() + price * best.n();
            if (isLess(total, least) || (n == maxPeople && best.n() == 0 && !isLess(least, total))) {
                best = plan;
            }
        }
        return best;
    }

    /** The paper's N*: where the curve with the machine has its minimum, if it has one, as a real number. */
    public OptionalDouble interiorMinimum() {
        double curvature = 3 * moments.humanCovariance() - moments.humanVariance() - 2 * moments.crossCovariance();
        double slope = 2 * machineVariance
                - moments.humanVariance()
                + moments.humanCovariance()
                - 2 * moments.crossCovariance();
        return curvature > 0 ? OptionalDouble.of(slope / curvature) : OptionalDouble.empty();
    }

    private static boolean isLess(double a, double b) {
        return a < b - TIE * Math.abs(b);
    }
}
