package org.nstar.platform.forecasting.round;

import org.nstar.engine.score.ScoreCard;

/**
 * How one forecaster's distributions fared on resolved rounds, in the target's unit.
 *
 * @param name of an outside machine or a pool; for a person, {@code account:ID}
 * @param machine the round's machine on the same rounds
 */
public record DistributionRecord(Kind kind, String name, ScoreCard own, ScoreCard machine) {
    /** Who forecast. */
    public enum Kind {
        PUBLISHED,
        MACHINE,
        OUTSIDE,
        /** The mean of the quantiles of those who stated a distribution. */
        POOL,
        PERSON
    }

    /** Its weighted interval score over the machine's, so that below 1 is better. */
    public double ratio() {
        return own.weightedIntervalScore() / machine.weightedIntervalScore();
    }
}
