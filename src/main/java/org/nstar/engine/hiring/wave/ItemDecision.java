package org.nstar.engine.hiring.wave;

import java.util.List;
import org.nstar.engine.hiring.Decision;

/**
 * Whom a wave asks for one item, and why.
 *
 * @param places for each of the item's pools, in their order
 * @param rounds the decision as each horizon's round shows it, with the three moments
 */
public record ItemDecision(
        String key, List<Integer> places, long cost, ItemGain expected, Allotment allotment, List<Decision> rounds) {
    public ItemDecision {
        places = List.copyOf(places);
        rounds = List.copyOf(rounds);
    }

    /** n*, over all pools. */
    public int n() {
        return expected.n();
    }

    public Decision.Ground ground() {
        return expected.ground();
    }
}
