package org.nstar.engine.hiring.wave;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.PoolBeliefs;
import org.nstar.engine.series.Period;

/**
 * One series of a wave, with all its horizons. People are hired for all of them or none.
 *
 * @param key tells it from the wave's other items, and should not depend on when it was made
 * @param rounds one for each horizon, with beliefs about {@code pools} in their order
 * @param weight by which its errors are multiplied; without one, every number counts the same
 * @param pools with the cost of one response to the whole item, and the most people who could give one
 * @param maxPeople N_max, over all pools together
 * @param fixed a number of people to ask whatever they are worth, as far as the money goes; 0 drops the item
 * @param owner the person who gets the item if it is asked, where each may get only so many
 * @param seed with the key and the origin, settles the exploration lot and ties
 */
public record WaveItem(
        String key,
        Period origin,
        List<ItemRound> rounds,
        OptionalDouble weight,
        List<PoolTerms> pools,
        int maxPeople,
        OptionalInt fixed,
        Optional<String> owner,
        long seed) {
    public WaveItem {
        rounds = List.copyOf(rounds);
        pools = List.copyOf(pools);
        List<String> names = pools.stream().map(PoolTerms::pool).toList();
        for (ItemRound round : rounds) {
            if (!round.beliefs().pools().stream()
                    .map(PoolBeliefs::pool)
                    .toList()
                    .equals(names)) {
                throw new IllegalArgumentException("The beliefs of " + key + " are not about its pools, " + names);
            }
        }
        if (rounds.isEmpty()) {
            throw new IllegalArgumentException(key + " has no horizon");
        }
    }

    /** Without an owner, and left to the policy. */
    public WaveItem(
            String key,
            Period origin,
            List<ItemRound> rounds,
            OptionalDouble weight,
            List<PoolTerms> pools,
            int maxPeople,
            long seed) {
        this(key, origin, rounds, weight, pools, maxPeople, OptionalInt.empty(), Optional.empty(), seed);
    }

    public WaveItem fixedAt(int people) {
        return new WaveItem(key, origin, rounds, weight, pools, maxPeople, OptionalInt.of(people), owner, seed);
    }

    /** What a unit of the round's squared error adds to the item's loss. */
    double stake(ItemRound round) {
        if (weight.isPresent()) {
            return weight.getAsDouble() * weight.getAsDouble();
        }
        return round.beliefs().machine().usualStated(round.machine().variance()) > 0 ? 1 / round.usualError() : 0;
    }

    /** From 0 to 1, and unrelated between items and between origins. */
    double luck() {
        long ofItem = new SplittableRandom(new SplittableRandom(seed).nextLong() + key.hashCode()).nextLong();
        return new SplittableRandom(ofItem + origin.index()).nextDouble();
    }
}
