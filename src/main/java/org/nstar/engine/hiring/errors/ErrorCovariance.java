package org.nstar.engine.hiring.errors;

import java.util.List;

/** The errors expected of the machine and of each pool in one round, from which the best weights follow. */
public final class ErrorCovariance {
    /** The machine always stays in, since people can all be confidently wrong together. */
    private static final double MOST_FOR_PEOPLE = 0.95;
    /** Pools seldom answer together often enough to learn how their mistakes correlate, so this is assumed. */
    private static final double POOL_CORRELATION = 0.7;

    private static final int SWEEPS = 40;

    /** The weights of each pool's mean answer. The machine has the rest. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Mix(double[] weights, double expectedMse) {
        public double machineWeight() {
            return 1 - sum(weights);
        }
    }

    private final double machineVariance;
    /** See {@link CrowdModel#errorOfGap}. It is the same whoever is asked, and so moves no weight. */
    private final double errorOfGap;

    private final List<CrowdErrors> crowds;
    /** The covariance of each pool's common departure with the machine's miss. */
    private final double[] foreseen;
    /** The standard deviation of the part of that departure which is a mistake. */
    private final double[] mistaken;

    public ErrorCovariance(double machineVariance, double errorOfGap, List<CrowdErrors> crowds) {
        this.errorOfGap = errorOfGap;
        this.machineVariance = machineVariance;
        this.crowds = crowds;
        this.foreseen = new double[crowds.size()];
        this.mistaken = new double[crowds.size()];
        for (int p = 0; p < foreseen.length; p++) {
            CrowdErrors crowd = crowds.get(p);
            foreseen[p] = crowd.insight() * crowd.shared();
            mistaken[p] = Math.sqrt(crowd.shared() - foreseen[p] * foreseen[p] / machineVariance);
        }
    }

    public double machineVariance() {
        return machineVariance;
    }

    /** The least expected squared error with no weight below zero, for this many people from each pool. */
    public Mix mix(int[] people) {
        double[] weights = new double[people.length];
        int present = 0;
        for (int count : people) {
            present += count > 0 ? 1 : 0;
        }
        // Coordinate descent, which is exact at once for one pool.
        for (int sweep = 0; sweep < (present > 1 ? SWEEPS : 1); sweep++) {
            for (int p = 0; p < people.length; p++) {
                if (people[p] > 0 && foreseen[p] > 0) {
                    weights[p] = Math.max(0, (foreseen[p] - withOthers(p, weights)) / departure(p, people[p]));
                }
            }
        }
        double total = sum(weights);
        for (int p = 0; p < people.length && total > MOST_FOR_PEOPLE; p++) {
            weights[p] *= MOST_FOR_PEOPLE / total;
        }
        double mse = machineVariance + errorOfGap;
        for (int p = 0; p < people.length; p++) {
            if (weights[p] > 0) {
                mse += weights[p] * (weights[p] * departure(p, people[p]) + withOthers(p, weights) - 2 * foreseen[p]);
            }
        }
        return new Mix(weights, mse);
    }

    /** The expected square of the departure of a pool's mean answer. */
    private double departure(int pool, int people) {
        return crowds.get(pool).shared() + crowds.get(pool).own() / people;
    }

    /** The covariance of one pool's departure with the weighted sum of the others'. */
    private double withOthers(int pool, double[] weights) {
        double covariance = 0;
        for (int q = 0; q < weights.length; q++) {
            if (q != pool) {
                double insights = foreseen[pool] * foreseen[q] / machineVariance;
                covariance += weights[q] * (insights + POOL_CORRELATION * mistaken[pool] * mistaken[q]);
            }
        }
        return covariance;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
