package org.nstar.engine.hiring.errors;

import java.util.List;
import org.nstar.engine.hiring.PoolResponse;

/**
 * Keeps wild answers, such as 25 for 2.5, from wrecking a forecast or the moments. An answer is measured by its
 * distance from the machine, in a unit that grows with the machine's doubt and with how far this pool tends to stray.
 */
public final class OutlierFilter {
    private static final double PULLED_IN_BEYOND = 3;
    private static final double SET_ASIDE_BEYOND = 6;
    /** A normal variable's standard deviation over its mean absolute value. */
    private static final double SPREAD_PER_DISTANCE = Math.sqrt(Math.PI / 2);

    private static final double LEARNING_RATE = 0.2;

    private final String pool;
    /** The pool's typical distance from the machine, in the machine's standard deviations. */
    private double stray = 0.8;

    /**
     * One pool's answers to one round, as departures from the machine.
     *
     * @param count of those that were kept
     * @param squares the sum of their squared distances from their mean
     */
    public record Kept(int count, double mean, double squares, int pulledIn, int setAside) {
        static final Kept NOBODY = new Kept(0, 0, 0, 0, 0);
    }

    OutlierFilter(String pool) {
        this.pool = pool;
    }

    /** Screens a past round, and learns from it how far the pool strays. */
    Kept learn(List<PoolResponse> responses, double machineMean, double machineVariance) {
        Kept kept = apply(pool, responses, machineMean, unit(machineVariance));
        int answered = kept.count() + kept.setAside();
        if (answered > 0) {
            double limit = 2 * unit(machineVariance);
            double distances = 0;
            for (PoolResponse response : responses) {
                if (response.pool().equals(pool)) {
                    double distance = Math.abs(response.value() - machineMean);
                    distances += distance < limit ? distance : limit;
                }
            }
            stray += LEARNING_RATE * (SPREAD_PER_DISTANCE * distances / answered / Math.sqrt(machineVariance) - stray);
        }
        return kept;
    }

    static Kept apply(String pool, List<PoolResponse> responses, double machineMean, double unit) {
        if (responses.isEmpty()) {
            return Kept.NOBODY;
        }
        double edge = PULLED_IN_BEYOND * unit;
        int count = 0;
        int pulledIn = 0;
        int farAbove = 0;
        int farBelow = 0;
        double sum = 0;
        double squares = 0;
        for (PoolResponse response : responses) {
            if (!response.pool().equals(pool)) {
                continue;
            }
            double departure = response.value() - machineMean;
            if (Math.abs(departure) > edge) {
                if (Math.abs(departure) > SET_ASIDE_BEYOND * unit) {
                    farAbove += departure > 0 ? 1 : 0;
                    farBelow += departure > 0 ? 0 : 1;
                    continue;
                }
                departure = Math.copySign(edge, departure);
                pulledIn++;
            }
            count++;
            sum += departure;
            squares += departure * departure;
        }
        // Three or more who make a majority have more likely seen news than all slipped.
        int far = Math.max(farAbove, farBelow);
        int setAside = farAbove + farBelow;
        if (far >= 3 && 2 * far > count + setAside) {
            count += far;
            pulledIn += far;
            setAside -= far;
            sum += far * (farAbove > farBelow ? edge : -edge);
            squares += far * edge * edge;
        }
        double mean = count == 0 ? 0 : sum / count;
        return new Kept(count, mean, Math.max(0, squares - sum * mean), pulledIn, setAside);
    }

    private double unit(double machineVariance) {
        return Math.sqrt(machineVariance * (1 + stray * stray));
    }
}
