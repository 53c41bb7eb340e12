package org.nstar.engine.hiring.learning;

import java.util.List;
import java.util.Map;
import org.nstar.engine.hiring.PastRound;

/**
 * A question's past in a few numbers that have no unit, but for the machine's variances. Other questions learn from
 * this alone, so no history but one question's need be in memory at a time.
 *
 * @param item names the series, so that its horizons learn from each other
 * @param horizon in periods
 */
public record QuestionEvidence(String item, int horizon, MachineBeliefs machine, Map<String, PoolEvidence> pools) {
    public QuestionEvidence {
        pools = Map.copyOf(pools);
    }

    /** From its rounds, oldest first. There may be none. */
    public static QuestionEvidence of(String item, int horizon, List<PastRound> past) {
        QuestionLog log = new QuestionLog(item, horizon);
        past.forEach(log::add);
        return log.evidence();
    }

    PoolEvidence pool(String pool) {
        return pools.getOrDefault(pool, PoolEvidence.NONE);
    }
}
