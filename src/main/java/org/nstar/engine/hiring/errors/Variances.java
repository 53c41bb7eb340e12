package org.nstar.engine.hiring.errors;

import java.util.List;

/**
 * How far a pool departs from the machine, together and each alone, in a round of usual difficulty. It is fitted by EM
 * on the answers alone, so rounds whose outcome is still unknown count in full.
 *
 * <p>The shared part grows with the machine's variance. Each person's own noise may too, or be the same in every round
 * as the paper assumes, so it has a part of each kind. Were all of it taken to grow, noise seen in easy rounds would
 * talk the policy out of the hard ones, where people help most.
 *
 * @param sharedEvidence the rounds behind {@code shared}, the prior's included
 * @param ownEvidence likewise, the degrees of freedom within rounds
 */
record Variances(double shared, double steadyOwn, double growingOwn, double sharedEvidence, double ownEvidence) {
    /** The prior on each variance counts as this many rounds. */
    static final double PRIOR_ROUNDS = 4;

    private static final int MOST_STEPS = 200;
    private static final double TOLERANCE = 1e-3;

    /** @param departures of each round's mean answer, less what was expected of it */
    static Variances fit(List<PoolRound> rounds, double[] departures, double priorShared, double priorOwn) {
        double sharedEvidence = PRIOR_ROUNDS;
        double ownEvidence = PRIOR_ROUNDS;
        for (PoolRound round : rounds) {
            sharedEvidence += round.weight();
            ownEvidence += round.weight() * (round.responses().count() - 1);
        }
        Variances prior = new Variances(priorShared, priorOwn / 2, priorOwn / 2, sharedEvidence, ownEvidence);
        Variances fitted = prior;
        for (int step = 0; step < MOST_STEPS; step++) {
            Variances before = fitted;
            fitted = before.improved(rounds, departures, prior);
            if (fitted.distanceFrom(before) < TOLERANCE) {
                break;
            }
        }
        return fitted;
    }

    double own() {
        return steadyOwn + growingOwn;
    }

    /** The share of a round's mean departure that is common to the pool, and not the noise of those who answered. */
    double reliability(PoolRound round) {
        double common = shared * round.difficulty();
        return common / (common + ownIn(round) / round.responses().count());
    }

    private double ownIn(PoolRound round) {
        return steadyOwn + growingOwn * round.difficulty();
    }

    private Variances improved(List<PoolRound> rounds, double[] departures, Variances prior) {
        Tally ofShared = new Tally();
        Tally ofSteady = new Tally();
        Tally ofGrowing = new Tally();
        for (int t = 0; t < departures.length; t++) {
            PoolRound round = rounds.get(t);
            int count = round.responses().count();
            double own = ownIn(round);
            double precision = count / (count * shared * round.difficulty() + own);
            double seen = departures[t] * departures[t] * precision * precision;
            double ownSeen =
                    count == 1 ? seen : seen / count + round.responses().squares() / (own * own);
            double ownPrecision = count == 1 ? precision : precision / count + (count - 1) / own;
            ofShared.add(round.weight() * round.difficulty(), seen, precision);
            ofSteady.add(round.weight(), ownSeen, ownPrecision);
            ofGrowing.add(round.weight() * round.difficulty(), ownSeen, ownPrecision);
        }
        return new Variances(
                ofShared.next(shared, prior.shared),
                ofSteady.next(steadyOwn, prior.steadyOwn),
                ofGrowing.next(growingOwn, prior.growingOwn),
                sharedEvidence,
                ownEvidence);
    }

    private double distanceFrom(Variances other) {
        return Math.abs(shared / other.shared - 1)
                + Math.abs(steadyOwn / other.steadyOwn - 1)
                + Math.abs(growingOwn / other.growingOwn - 1);
    }

    /** What the answers show of one hidden part. */
    private static final class Tally {
        private double seen;
        private double precision;

        void add(double weight, double roundSeen, double roundPrecision) {
            seen += weight * roundSeen;
            precision += weight * roundPrecision;
        }

        /**
         * The squares of the part's posterior means, over the number of terms that the answers pin down. This is
         * MacKay's form of the M step: it has EM's fixed point, and does not crawl where a variance is near zero.
         */
        double next(double variance, double prior) {
            return (variance * variance * seen + PRIOR_ROUNDS * prior) / (variance * precision + PRIOR_ROUNDS);
        }
    }
}
