package org.nstar.engine.hiring.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.hiring.PoolResponse;

/**
 * What one pool said in one round, as a departure from the machine that a few wild responses cannot carry away. A
 * response counts less the further it lies from the median, in which the machine has a vote so that it can settle
 * between two people.
 *
 * @param count of responses, each as far as it counted
 * @param scatter their variance about the departure; zero for a lone one
 * @param shares of each response in the departure, in the order given; they sum to 1
 * @param statedSpread the median of the standard deviations that people stated; NaN if nobody did
 */
public record Consensus(double departure, double count, double scatter, List<Double> shares, double statedSpread) {
    /** A normal variable's standard deviation over its median absolute value. */
    private static final double SPREAD_PER_DISTANCE = 1.4826;

    /** In the responses' robust standard deviations. */
    private static final double COUNTS_FULLY_WITHIN = 1.5;

    /** In the machine's standard deviations. Without it, a response would count little for differing from a twin. */
    private static final double LEAST_REACH = 1.5;

    /** As multiples of the reach within which a response counts fully. */
    private static final double FADES_FROM = 3;

    private static final double IGNORED_FROM = 6;

    /** Needs at least one response. */
    public static Consensus of(List<PoolResponse> responses, double machineMean, double machineVariance) {
        int size = responses.size();
        double[] votes = new double[size + 1];
        for (int i = 0; i < size; i++) {
            votes[i] = responses.get(i).value() - machineMean;
        }
        double middle = median(votes.clone());
        double[] distances = new double[size + 1];
        Arrays.setAll(distances, i -> Math.abs(votes[i] - middle));
        double reach = Math.max(
                COUNTS_FULLY_WITHIN * SPREAD_PER_DISTANCE * median(distances.clone()),
                LEAST_REACH * Math.sqrt(machineVariance));
        double[] counted = new double[size];
        double count = 0;
        double sum = 0;
        for (int i = 0; i < size; i++) {
            counted[i] = counted(distances[i], reach);
            count += counted[i];
            sum += counted[i] * votes[i];
        }
        double squares = 0;
        List<Double> shares = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            squares += counted[i] > 0 ? counted[i] * (votes[i] - sum / count) * (votes[i] - sum / count) : 0;
            shares.add(counted[i] / count);
        }
        return new Consensus(
                sum / count, count, count > 1 ? squares / Math.max(1, count - 1) : 0, shares, statedSpread(responses));
    }

    private static double counted(double distance, double reach) {
        if (distance <= reach) {
            return 1;
        }
        return reach / distance * fading(distance / reach, FADES_FROM, IGNORED_FROM);
    }

    /** Falls evenly from 1 to 0 between two sizes. */
    static double fading(double size, double from, double to) {
        return Math.max(0, Math.min(1, (to - size) / (to - from)));
    }

    private static double statedSpread(List<PoolResponse> responses) {
        double[] spreads = new double[responses.size()];
        int count = 0;
        for (PoolResponse response : responses) {
            if (response.stated().isPresent()) {
                spreads[count++] = Intervals.spread(response.stated().get());
            }
        }
        return count == 0 ? Double.NaN : median(Arrays.copyOf(spreads, count));
    }

    /** Sorts the values. */
    private static double median(double[] values) {
        Arrays.sort(values);
        return values[(values.length - 1) / 2] / 2 + values[values.length / 2] / 2;
    }
}
