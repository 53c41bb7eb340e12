package org.nstar.engine.hiring.wave;

import java.util.ArrayList;
import java.util.List;

/**
 * What a wave would buy, at any price, in a usual period. A fund's other questions are known to a wave by this alone.
 *
 * @param steps best first
 */
public record Demand(List<Step> steps) {
    private static final int MOST_STEPS = 64;

    /** A purchase, and the fall in loss that each unit of its cost buys. */
    public record Step(double gainPerCost, double cost) {}

    public Demand {
        steps = List.copyOf(steps);
    }

    /** In few enough steps to store. The best are merged least, since a fund seldom reaches the others. */
    static Demand merged(List<Step> bestFirst) {
        List<Step> merged = new ArrayList<>();
        int from = 0;
        for (int part = 1; from < bestFirst.size(); part++) {
            int to = Math.max(from + 1, (int) ((long) bestFirst.size() * part * part / (MOST_STEPS * MOST_STEPS)));
            double gain = 0;
            double cost = 0;
            for (Step step : bestFirst.subList(from, to)) {
                gain += step.gainPerCost() * step.cost();
                cost += step.cost();
            }
            merged.add(new Step(gain / cost, cost));
            from = to;
        }
        return new Demand(merged);
    }

    /** That of so many waves. */
    public Demand times(double waves) {
        return new Demand(steps.stream()
                .map(step -> new Step(step.gainPerCost(), step.cost() * waves))
                .toList());
    }
}
