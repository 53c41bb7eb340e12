package org.nstar.engine.hiring;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.series.Period;

/**
 * One earlier origin as evidence: a real round, a row of an imported panel, or a hindcast that nobody answered.
 *
 * @param machineMean of the machine now in use: as published, or its hindcast where another machine served then
 * @param chance with which people were to be hired, given what was known; 1 for a panel and 0 for a hindcast
 * @param outcome empty while unknown, and when voided
 * @param published what the policy published, for a real round; kept so that intervals can be calibrated
 */
public record PastRound(
        Period origin,
        double machineMean,
        double machineVariance,
        List<PoolResponse> responses,
        double chance,
        OptionalDouble outcome,
        OptionalDouble published) {
    public PastRound {
        responses = List.copyOf(responses);
    }

    /** Whether it shows how people err. */
    public boolean hasResponsesAndOutcome() {
        return outcome.isPresent() && !responses.isEmpty();
    }
}
