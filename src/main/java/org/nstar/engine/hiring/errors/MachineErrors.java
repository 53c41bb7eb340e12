package org.nstar.engine.hiring.errors;

import java.util.List;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PolicyInput;

/**
 * The machine's stated variances, set against the errors that it made. A machine may be too sure throughout, or its
 * variance may move without telling hard rounds from easy ones; hiring on it would then waste money.
 *
 * @param variances the expected squared error of each past round in their order, and then of the round at hand
 * @param usual the mean of the latest rounds', this one included
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MachineErrors(double[] variances, double usual) {
    /** The machine's word on its own scale counts as this many independent outcomes. */
    private static final double PRIOR_ROUNDS = 3;
    /** An error counts as at most four standard deviations, so that one shock does not set the scale for years. */
    private static final double LARGEST_SQUARE = 16;
    /** The prior on how much of a move in the stated variance is real: nearly all, give or take a half. */
    private static final double PRIOR_TRUST = 0.9;

    private static final double TRUST_PRECISION = 4;
    /** Keeps ratios finite for a machine that claims to be certain. */
    private static final double LEAST_VARIANCE = 1e-18;

    public static MachineErrors of(PolicyInput input) {
        List<PastRound> past = input.past();
        int count = past.size();
        double[] stated = new double[count + 1];
        double[] squares = new double[count];
        double[] weights = new double[count];
        double overlap = EvidenceWindow.overlap(past, input.horizon());
        double retention = EvidenceWindow.retention(overlap);
        double weight = 1 / overlap;
        stated[count] = Math.max(input.machine().variance(), LEAST_VARIANCE);
        for (int t = count - 1; t >= 0; t--) {
            PastRound round = past.get(t);
            stated[t] = Math.max(round.machineVariance(), LEAST_VARIANCE);
            if (round.outcome().isPresent()) {
                double error = round.machineMean() - round.outcome().getAsDouble();
                squares[t] = error * error;
                weights[t] = weight;
                weight *= retention;
            }
        }
        double[] typical = runningMean(stated);
        double trust = trust(stated, typical, squares, weights);
        double[] expected = new double[count + 1];
        for (int t = 0; t <= count; t++) {
            expected[t] = trust * stated[t] + (1 - trust) * typical[t];
        }
        double scale = scale(expected, squares, weights);
        for (int t = 0; t <= count; t++) {
            expected[t] *= scale;
        }
        return new MachineErrors(expected, runningMean(expected)[count]);
    }

    double now() {
        return variances[variances.length - 1];
    }

    /** The mean of what the machine itself stated in the latest rounds, or in this one where there are none. */
    public static double usualStatedVariance(PolicyInput input) {
        List<PastRound> past = input.past();
        int from = Math.max(0, past.size() - EvidenceWindow.RECENT_ROUNDS);
        double sum = 0;
        for (int t = from; t < past.size(); t++) {
            sum += past.get(t).machineVariance();
        }
        return past.isEmpty() ? input.machine().variance() : sum / (past.size() - from);
    }

    /** For each round, the mean over the latest rounds up to it. */
    private static double[] runningMean(double[] values) {
        double[] means = new double[values.length];
        double sum = 0;
        for (int t = 0; t < values.length; t++) {
            sum += values[t] - (t < EvidenceWindow.RECENT_ROUNDS ? 0 : values[t - EvidenceWindow.RECENT_ROUNDS]);
            // Rounding can leave less than the newest term after a far larger one has dropped out.
            sum = Math.max(sum, values[t]);
            means[t] = sum / Math.min(t + 1, EvidenceWindow.RECENT_ROUNDS);
        }
        return means;
    }

    /** One Fisher scoring step from the prior, for the stated variance's share beside the typical one. */
    private static double trust(double[] stated, double[] typical, double[] squares, double[] weights) {
        double[] expected = new double[squares.length];
        for (int t = 0; t < squares.length; t++) {
            expected[t] = PRIOR_TRUST * stated[t] + (1 - PRIOR_TRUST) * typical[t];
        }
        double scale = scale(expected, squares, weights);
        double total = Double.MIN_NORMAL;
        double slopes = 0;
        double surprises = 0;
        double slopeSquares = 0;
        double products = 0;
        for (int t = 0; t < squares.length; t++) {
            double slope = (stated[t] - typical[t]) / expected[t];
            double surprise = Math.min(squares[t] / (scale * expected[t]), LARGEST_SQUARE);
            total += weights[t];
            slopes += weights[t] * slope;
            surprises += weights[t] * surprise;
            slopeSquares += weights[t] * slope * slope;
            products += weights[t] * slope * surprise;
        }
        double score = (products - slopes * surprises / total) / 2;
        double information = (slopeSquares - slopes * slopes / total) / 2;
        return Math.max(0, Math.min(1, PRIOR_TRUST + score / (information + TRUST_PRECISION)));
    }

    private static double scale(double[] expected, double[] squares, double[] weights) {
        double scale = 1;
        // Repeated so that the cap rises for a machine that is far too sure in every round.
        for (int pass = 0; pass < 3; pass++) {
            double sum = PRIOR_ROUNDS;
            double total = PRIOR_ROUNDS;
            for (int t = 0; t < squares.length; t++) {
                sum += weights[t] * Math.min(squares[t] / expected[t], LARGEST_SQUARE * scale);
                total += weights[t];
            }
            scale = sum / total;
        }
        return scale;
    }
}
