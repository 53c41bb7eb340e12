package org.nstar.engine.hiring.learning;

import java.util.ArrayList;
import java.util.List;
import org.nstar.engine.hiring.errors.CrowdErrors;
import org.nstar.engine.hiring.errors.ErrorCovariance;

/** All that deciding and weighing a round need to know of the past. Its size does not grow with the past. */
public record QuestionBeliefs(MachineBeliefs machine, List<PoolBeliefs> pools) {
    public QuestionBeliefs {
        pools = List.copyOf(pools);
    }

    /** Of the machine and the pools, in their order, in a round where the machine states this variance. */
    public ErrorCovariance errors(double stated) {
        double now = machine.expected(stated);
        double usual = machine.usual(stated);
        List<CrowdErrors> crowds = new ArrayList<>(pools.size());
        pools.forEach(pool -> crowds.add(pool.errors(now, usual)));
        return new ErrorCovariance(now, 0, crowds);
    }
}
