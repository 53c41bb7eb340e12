package org.nstar.engine.hiring.learning;

import static org.nstar.engine.hiring.learning.Measured.NOTHING;

/**
 * What one question's rounds show of one pool. The quantities are those of {@link Departures} and {@link PoolBeliefs},
 * and weigh as many rounds as lie behind them, unless stated.
 *
 * @param slope of the machine's miss on the departure of {@code people} people in a usual round; it weighs its precision
 * @param errorLeft the absolute error with that many people, over the machine's
 * @param steadyShare weighs its precision, as does {@code statedTrust}
 */
public record PoolEvidence(
        Measured size,
        Measured ownShare,
        Measured steadyShare,
        Measured bias,
        Measured slope,
        Measured errorLeft,
        double people,
        Measured statedSpread,
        Measured statedTrust,
        int rounds,
        int responses) {
    static final PoolEvidence NONE =
            new PoolEvidence(NOTHING, NOTHING, NOTHING, NOTHING, NOTHING, NOTHING, 1, NOTHING, NOTHING, 0, 0);
}
