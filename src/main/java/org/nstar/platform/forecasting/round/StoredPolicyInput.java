package org.nstar.platform.forecasting.round;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.fieldwork.survey.StoredMoments;

/** A {@link PolicyInput} as stored. */
record StoredPolicyInput(
        Period origin,
        int horizon,
        StoredPrediction machine,
        List<OfPool> pools,
        int maxPeople,
        Spendable allowance,
        List<Past> past,
        long seed) {
    static final StoredFormat<PolicyInput> FORMAT = StoredFormat.of(
                    StoredPolicyInput.class, StoredPolicyInput::of, StoredPolicyInput::restored)
            .upgradedBy(first -> first.withObjectProperty("machine").putNull("distribution"));

    private static StoredPolicyInput of(PolicyInput input) {
        return new StoredPolicyInput(
                input.origin(),
                input.horizon(),
                StoredPrediction.of(input.machine()),
                input.pools().stream().map(OfPool::of).toList(),
                input.maxPeople(),
                new Spendable(input.allowance().available(), input.allowance().perRound()),
                input.past().stream().map(Past::of).toList(),
                input.seed());
    }

    private PolicyInput restored() {
        return new PolicyInput(
                origin,
                horizon,
                machine.restored(),
                pools.stream().map(OfPool::restored).toList(),
                maxPeople,
                new Allowance(allowance.available(), allowance.perRound()),
                past.stream().map(Past::restored).toList(),
                seed);
    }

    record Spendable(long available, double perRound) {}

    record OfPool(String pool, long cost, int capacity, Optional<StoredMoments> prior) {
        static OfPool of(PoolTerms terms) {
            return new OfPool(
                    terms.pool(), terms.cost(), terms.capacity(), terms.prior().map(StoredMoments::of));
        }

        PoolTerms restored() {
            return new PoolTerms(pool, cost, capacity, prior.map(StoredMoments::restored));
        }
    }

    record Past(
            Period origin,
            double machineMean,
            double machineVariance,
            @JsonProperty("answers") List<Given> responses,
            double chance,
            OptionalDouble outcome,
            OptionalDouble published) {
        static Past of(PastRound round) {
            return new Past(
                    round.origin(),
                    round.machineMean(),
                    round.machineVariance(),
                    round.responses().stream()
                            .map(given -> new Given(given.forecaster(), given.pool(), given.value()))
                            .toList(),
                    round.chance(),
                    round.outcome(),
                    round.published());
        }

        PastRound restored() {
            return new PastRound(
                    origin,
                    machineMean,
                    machineVariance,
                    responses.stream()
                            .map(given -> new PoolResponse(given.forecaster(), given.pool(), given.value()))
                            .toList(),
                    chance,
                    outcome,
                    published);
        }
    }

    record Given(String forecaster, String pool, double value) {}
}
