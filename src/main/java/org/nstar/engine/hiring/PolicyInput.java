package org.nstar.engine.hiring;

import java.util.List;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;

/**
 * Everything that a policy may know when a round is decided. Stored with the round, so that it can be recomputed.
 *
 * @param horizon in periods; rounds less than this apart have overlapping errors
 * @param maxPeople N_max, over all pools together
 * @param past oldest first, one for each origin
 * @param seed of the question or draw; a policy mixes it with the origin
 */
public record PolicyInput(
        Period origin,
        int horizon,
        Prediction machine,
        List<PoolTerms> pools,
        int maxPeople,
        Allowance allowance,
        List<PastRound> past,
        long seed) {
    public PolicyInput {
        pools = List.copyOf(pools);
        past = List.copyOf(past);
    }
}
