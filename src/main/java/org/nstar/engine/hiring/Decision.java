package org.nstar.engine.hiring;

import java.util.List;
import org.nstar.engine.Note;

/**
 * How many people to ask, and why.
 *
 * @param policy the versioned name of the policy that decided
 * @param hires one entry for each pool of the input, in its order
 * @param machineWeight the machine's share of the forecast if everyone answers
 * @param curve for n from 0 up, the best way to ask n people; also where the budget rules it out
 * @param price the fall in expected squared error that a unit of cost had to buy; zero where cost is ignored
 * @param chance with which this round was to hire anyone, given the input
 * @param usualVariance the machine's typical variance in past rounds, to say whether it is less sure than usual
 * @param notes one for each fallback and repair
 */
public record Decision(
        String policy,
        List<Hire> hires,
        double machineWeight,
        double expectedMse,
        List<Option> curve,
        Ground ground,
        double price,
        double chance,
        double usualVariance,
        List<Note> notes) {
    public Decision {
        hires = List.copyOf(hires);
        curve = List.copyOf(curve);
        notes = List.copyOf(notes);
    }

    /** n*, over all pools. */
    public int n() {
        return hires.stream().mapToInt(Hire::people).sum();
    }

    /** How many people to ask from one pool, their joint weight, and what was believed of them. */
    public record Hire(String pool, int people, double weight, Estimate estimate) {}

    /** One point on the curve of expected error against n. */
    public record Option(int n, double expectedMse, long cost) {}

    /** What settled n*. */
    public enum Ground {
        /** It has the least expected error, after the price if there is one. */
        BEST_VALUE,
        /** More people would have been worth asking, but the money was not there. */
        BUDGET,
        /** More people would have been worth asking, but the pools have no more. */
        CAPACITY,
        /** Too few outcomes are known yet, so the budget is spent evenly in order to learn. */
        LEARNING,
        /** Chosen by lot, so that people are also seen in easy rounds. */
        EXPLORATION,
        /** The operator fixed n. */
        FIXED,
        /** People are expected to add too little to be paid, whatever the budget, so only the lot asks them. */
        NO_HELP
    }
}
