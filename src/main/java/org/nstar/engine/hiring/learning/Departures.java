package org.nstar.engine.hiring.learning;

/**
 * How far a pool's people depart from the machine. This much is learned from responses alone, before any outcome.
 *
 * @param size the expected square of one person's departure in a usual round, over the machine's squared error
 * @param ownShare of that, the share that is each person's own and so averages out
 * @param steadyShare of that, the share that is the same however sure the machine is. It is taken to be people's own
 *     noise first
 */
public record Departures(double size, double ownShare, double steadyShare) {

    /** A large crowd departs by 0.4 of the machine's squared error, and each person by 0.25 more. */
    static final Departures USUAL = new Departures(0.65, 0.385, 0);

    /** In units of the machine's squared error, a departure this large is more likely a slip than news. */
    private static final double PULLED_IN_BEYOND = 2.5;

    private static final double SET_ASIDE_BEYOND = 7;

    public Departures {
        size = Math.max(1e-4, size);
        ownShare = Math.max(0.01, Math.min(0.98, ownShare));
        steadyShare = Math.max(0, Math.min(0.95, steadyShare));
    }

    /** The variance of what people have in common, where the machine's squared error is expected to be {@code now}. */
    public double shared(double now, double usual) {
        double steady = Math.max(0, steadyShare - ownShare);
        return size * (steady * usual + (1 - ownShare - steady) * now);
    }

    /** The variance of each person's own noise. */
    public double own(double now, double usual) {
        double steady = Math.min(steadyShare, ownShare);
        return size * (steady * usual + (ownShare - steady) * now);
    }

    /** The expected square of the departure of so many people's mean. */
    public double of(double people, double now, double usual) {
        return shared(now, usual) + own(now, usual) / people;
    }

    /** The share of a consensus that is kept. One far out is pulled in, and further out ignored unless people agree. */
    public double kept(double departure, double people, double now, double usual) {
        double units = Math.abs(departure) / Math.sqrt(now + of(people, now, usual));
        if (units <= PULLED_IN_BEYOND) {
            return 1;
        }
        double believed = people >= 2 ? 1 : Consensus.fading(units, SET_ASIDE_BEYOND - 2, SET_ASIDE_BEYOND);
        return believed * PULLED_IN_BEYOND / units;
    }

    /** The share of so many people's departure, in a usual round, that they have in common. */
    double reliability(double people) {
        return (1 - ownShare) / (1 - ownShare + ownShare / people);
    }

    /** People who depart by more than the machine errs mostly disagree among themselves. */
    static double usualOwnShare(double size) {
        return USUAL.ownShare + (0.9 - USUAL.ownShare) * Math.max(0, size - 1) / (size + 3);
    }
}
