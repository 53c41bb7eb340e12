package org.nstar.engine.hiring.paper;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;

/** Gathers moments from resolved rounds, one round at a time. All pools count as one. */
public interface MomentEstimator {
    /** The paper's estimator, which needs people who answer again and again. */
    static MomentEstimator paper() {
        return new PaperEstimator();
    }

    /** Means over rounds, which suit people who answer once and keep their bias in the moments. */
    static MomentEstimator pooled() {
        return new PooledEstimator();
    }

    /** Takes a round with at least one answer. */
    void add(List<PoolResponse> responses, double machineMean, double outcome);

    /** Empty while the rounds so far leave a moment undefined. */
    Optional<Moments> moments();

    /** Passes over a round that has no outcome or no answers. */
    default void add(PastRound round) {
        if (round.hasResponsesAndOutcome()) {
            add(round.responses(), round.machineMean(), round.outcome().getAsDouble());
        }
    }
}
