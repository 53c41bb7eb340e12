package org.nstar.platform.forecasting.round;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.engine.hiring.learning.MachineBeliefs;
import org.nstar.engine.hiring.learning.Measured;
import org.nstar.engine.hiring.learning.PoolEvidence;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.platform.db.StoredFormat;

/** A {@link QuestionEvidence} as stored. */
record StoredEvidence(String item, int horizon, OfMachine machine, Map<String, OfPool> pools) {
    static final StoredFormat<QuestionEvidence> FORMAT =
            StoredFormat.of(StoredEvidence.class, StoredEvidence::of, StoredEvidence::restored);

    private static StoredEvidence of(QuestionEvidence evidence) {
        return new StoredEvidence(
                evidence.item(),
                evidence.horizon(),
                OfMachine.of(evidence.machine()),
                evidence.pools().entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, pool -> OfPool.of(pool.getValue()))));
    }

    private QuestionEvidence restored() {
        return new QuestionEvidence(
                item,
                horizon,
                machine.restored(),
                pools.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, pool -> pool.getValue().restored())));
    }

    record Seen(double value, double weight) {
        static Seen of(Measured measured) {
            return new Seen(measured.value(), measured.weight());
        }

        Measured restored() {
            return new Measured(value, weight);
        }
    }

    record OfMachine(List<Double> recentVariances, double persistence, double scale, Seen meanError) {
        static OfMachine of(MachineBeliefs beliefs) {
            return new OfMachine(
                    beliefs.recentVariances(), beliefs.persistence(), beliefs.scale(), Seen.of(beliefs.meanError()));
        }

        MachineBeliefs restored() {
            return new MachineBeliefs(recentVariances, persistence, scale, meanError.restored());
        }
    }

    record OfPool(
            Seen size,
            Seen ownShare,
            Seen steadyShare,
            Seen bias,
            Seen slope,
            Seen errorLeft,
            double people,
            Seen statedSpread,
            Seen statedTrust,
            int rounds,
            int responses) {
        static OfPool of(PoolEvidence pool) {
            return new OfPool(
                    Seen.of(pool.size()),
                    Seen.of(pool.ownShare()),
                    Seen.of(pool.steadyShare()),
                    Seen.of(pool.bias()),
                    Seen.of(pool.slope()),
                    Seen.of(pool.errorLeft()),
                    pool.people(),
                    Seen.of(pool.statedSpread()),
                    Seen.of(pool.statedTrust()),
                    pool.rounds(),
                    pool.responses());
        }

        PoolEvidence restored() {
            return new PoolEvidence(
                    size.restored(),
                    ownShare.restored(),
                    steadyShare.restored(),
                    bias.restored(),
                    slope.restored(),
                    errorLeft.restored(),
                    people,
                    statedSpread.restored(),
                    statedTrust.restored(),
                    rounds,
                    responses);
        }
    }
}
