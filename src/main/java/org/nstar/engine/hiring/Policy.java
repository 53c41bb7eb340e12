package org.nstar.engine.hiring;

import java.util.List;

/** Decides whom to hire and how to weigh them. A pure function, shared by live rounds and backtests. */
public interface Policy {
    /** The versioned name, such as {@code paper@1}. {@code Policies.named} gives the same policy back for it. */
    String name();

    /** Never passes N_max, a pool's capacity or the allowance. */
    Decision decide(PolicyInput input);

    /** Decides the mix again for whoever answered, which may be nobody. */
    Forecast combine(PolicyInput input, List<PoolResponse> responses);

    /**
     * The same policy for one thread to call many times in a row. It may keep work from call to call, which never
     * changes a result.
     */
    default Policy remembering() {
        return this;
    }
}
