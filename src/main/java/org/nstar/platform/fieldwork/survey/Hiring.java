package org.nstar.platform.fieldwork.survey;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.distribution.Pooling;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.policies.Policies;

/**
 * How a question decides on people, finds them and weighs them.
 *
 * @param combiner weighs machine and answers in place of the policy's own weights
 * @param maxPeople N_max
 * @param paced whether a round leaves the budget period's later rounds their even share
 */
public record Hiring(
        String policy,
        Optional<String> combiner,
        int maxPeople,
        List<PoolOffer> pools,
        boolean paced,
        Recruiting recruiting) {
    public Hiring {
        pools = List.copyOf(pools);
    }

    public static Hiring usual(int maxPeople, List<PoolOffer> pools) {
        return new Hiring(Policies.standard().name(), Optional.empty(), maxPeople, pools, true, Recruiting.INVITATION);
    }

    public Hiring with(int most, List<PoolOffer> offers) {
        return new Hiring(policy, combiner, most, offers, paced, recruiting);
    }

    public Hiring combinedBy(Optional<String> other) {
        return new Hiring(policy, other, maxPeople, pools, paced, recruiting);
    }

    /** How its combiner pools whole distributions, if it does. */
    public Optional<Pooling> pooling() {
        return combiner.map(Combiners::named).flatMap(Combiner::pooling);
    }

    public Policy toPolicy() {
        Policy named = Policies.named(policy);
        return combiner.map(name -> Policies.withCombiner(named, name)).orElse(named);
    }

    /**
     * How places are filled.
     *
     * @param byInvitation people are drawn at random, as the method assumes; otherwise first come, first served
     * @param invitationHours how long someone may stay silent before another is invited
     * @param claimMinutes how long a claim holds a place
     */
    public record Recruiting(boolean byInvitation, int invitationHours, int claimMinutes) {
        public static final Recruiting INVITATION = new Recruiting(true, 24, 60);
        public static final Recruiting FIRST_COME = new Recruiting(false, 24, 60);
    }
}
