package org.nstar.engine.hiring.wave;

import org.nstar.engine.Figures;
import org.nstar.engine.Words;
import org.nstar.engine.hiring.Decision.Ground;

/**
 * What asking people about an item is expected to gain. Losses and gains are sums over its horizons of (weight × error)².
 *
 * @param n how many are asked, over all pools
 * @param loss to expect of the machine alone
 * @param gain by how much those asked are expected to lower it
 * @param firstGain the same for the best first purchase, whether it was made or not; zero where people are not worth paying
 * @param firstCost of that purchase
 */
public record ItemGain(int n, Ground ground, double loss, double gain, double firstGain, long firstCost) {
    /** What a wave ranks its items by: the gain for each unit of cost. A gain that costs nothing comes first. */
    public double rank() {
        return firstGain > 0 ? firstGain / firstCost : 0;
    }

    /** Why, in words that name no money. An owned item is asked of its owner alone, whose form may be full. */
    public String sentence(boolean isOwned) {
        String cut = n == 0 ? cut(firstGain) : cut(gain);
        String asked = Words.people(n) + " should " + cut;
        return switch (ground) {
            case NO_HELP ->
                "People have not been found to improve on the machine here, so they are asked only now and then, by lot.";
            case EXPLORATION -> "Chosen by lot, to see whether people help: " + asked + ".";
            case FIXED -> n == 0 ? "Nobody is asked, as was set." : "As was set, " + asked + ".";
            case BUDGET ->
                n == 0
                        ? "Asking would " + cut + ", but the fund has run out."
                        : asked + ", and the fund allows no more.";
            case CAPACITY -> {
                if (isOwned) {
                    yield n == 0 ? "Asking would " + cut + ", but its owner's form is full." : asked + ".";
                }
                yield n == 0 ? "Nobody is free to be asked." : asked + ", and nobody else is free to be asked.";
            }
            case BEST_VALUE, LEARNING ->
                n == 0 ? "Asking would " + cut + ", but the fund gains more elsewhere or later." : asked + ".";
        };
    }

    private String cut(double by) {
        double share = by > 0 ? 1 - Math.sqrt(Math.max(0, 1 - by / loss)) : 0;
        return share > 0
                ? "cut the expected error by " + (share < 0.01 ? "under 1%" : Figures.percent(share))
                : "not lower the expected error";
    }
}
