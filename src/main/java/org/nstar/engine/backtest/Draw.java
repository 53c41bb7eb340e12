package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Period;

/** One drawing of people from the panel. Every policy meets the same people in it, which sharpens comparisons. */
record Draw(long seed) {
    /** The first draw has the backtest's own seed. */
    static Draw numbered(int number, long seed) {
        return new Draw(number == 0 ? seed : stream(seed, -number).nextLong());
    }

    /** Without replacement. A smaller n gives the first of the same people. */
    List<PoolResponse> people(Timeline.Round round, int n) {
        return people(round.responses(), round.origin(), n);
    }

    <T> List<T> people(List<T> panel, Period origin, int n) {
        if (n == 0) {
            return List.of();
        }
        List<T> responses = new ArrayList<>(panel);
        SplittableRandom random = stream(~seed, origin.index());
        int count = Math.min(n, responses.size());
        for (int i = 0; i < count; i++) {
            Collections.swap(responses, i, random.nextInt(i, responses.size()));
        }
        return List.copyOf(responses.subList(0, count));
    }

    /** The drawing for one item of a survey, which owes nothing to the item's place in it. */
    Draw of(String item) {
        return new Draw(stream(seed, item.hashCode()).nextLong());
    }

    /** Puts a survey's items in an order of chance. */
    double place(String item) {
        return of(item).chance().nextDouble();
    }

    /** For choices that belong to no one round. */
    SplittableRandom chance() {
        return stream(~seed, -1);
    }

    private static SplittableRandom stream(long seed, int number) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
    }
}
