package org.nstar.engine.hiring.errors;

/**
 * A past round that one pool answered.
 *
 * @param difficulty the machine's variance over its usual one
 * @param gap as in {@link CrowdModel}
 * @param miss the outcome minus the machine's mean; NaN while unknown
 * @param weight falls with age
 */
record PoolRound(OutlierFilter.Kept responses, double difficulty, double gap, double miss, double weight) {
    boolean isResolved() {
        return !Double.isNaN(miss);
    }
}
