package org.nstar.engine.hiring.weighing;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;

/** A policy that weighs machine and people by their learned errors, whatever rule it hires by. */
public final class WeighingPolicy implements Policy {
    private final String name;
    private final BiFunction<Beliefs, Teams, HiringChoice> rule;
    private final Function<PolicyInput, Beliefs> beliefs;

    public WeighingPolicy(String name, BiFunction<Beliefs, Teams, HiringChoice> rule) {
        this(name, rule, Beliefs::new);
    }

    private WeighingPolicy(
            String name, BiFunction<Beliefs, Teams, HiringChoice> rule, Function<PolicyInput, Beliefs> beliefs) {
        this.name = name;
        this.rule = rule;
        this.beliefs = beliefs;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Decision decide(PolicyInput input) {
        Beliefs believed = beliefs.apply(input);
        Teams teams = new Teams(believed);
        return believed.decision(name, teams, rule.apply(believed, teams));
    }

    @Override
    public Forecast combine(PolicyInput input, List<PoolResponse> responses) {
        return beliefs.apply(input).forecast(responses);
    }

    @Override
    public Policy remembering() {
        return new WeighingPolicy(name, rule, new LastBeliefs());
    }

    private static final class LastBeliefs implements Function<PolicyInput, Beliefs> {
        private @Nullable Beliefs last;

        @Override
        public Beliefs apply(PolicyInput input) {
            if (last == null || !last.input().equals(input)) {
                last = new Beliefs(input);
            }
            return last;
        }
    }
}
