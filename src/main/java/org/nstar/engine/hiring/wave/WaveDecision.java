package org.nstar.engine.hiring.wave;

import java.util.List;

/**
 * Whom a wave asks.
 *
 * @param items in the order in which they were given
 * @param price the fall in loss that a unit of cost had to buy; zero where the money was enough for all
 * @param demand of one usual wave of these items, for the fund's other waves to reckon with
 */
public record WaveDecision(List<ItemDecision> items, double price, Demand demand) {
    public WaveDecision {
        items = List.copyOf(items);
    }
}
