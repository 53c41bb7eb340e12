package org.nstar.platform.fieldwork.survey;

import java.util.Optional;
import org.nstar.platform.money.Pay;

/**
 * What a question pays the people of one pool.
 *
 * @param prior the operator's belief about their errors, in the target's unit
 */
public record PoolOffer(long poolId, Pay pay, Optional<StoredMoments> prior) {
    public PoolOffer(long poolId, Pay pay) {
        this(poolId, pay, Optional.empty());
    }

    /** The pool's label in the engine's evidence, decisions and weights. */
    public String label() {
        return Long.toString(poolId);
    }
}
