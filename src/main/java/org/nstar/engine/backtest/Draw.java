package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.nstar.engine.hiring.PoolResponse;

/** One drawing of people from the panel. Every policy meets the same people in it, which sharpens comparisons. */
record Draw(long seed) {
    /** The first draw has the backtest's own seed. */
    static Draw numbered(int number, long seed) {
        return new Draw(number == 0 ? seed : stream(seed, -number).nextLong());
    }

    /** Without replacement. A smaller n gives the first of the same people. */
    List<PoolResponse> people(Timeline.Round round, int n) {
        if (n == 0) {
            return List.of();
        }
        List<PoolResponse> answers = new ArrayList<>(round.answers());
        SplittableRandom random = stream(~seed, round.origin().index());
        int count = Math.min(n, answers.size());
        for (int i = 0; i < count; i++) {
            Collections.swap(answers, i, random.nextInt(i, answers.size()));
        }
        return List.copyOf(answers.subList(0, count));
    }

    /** For choices that belong to no one round. */
    SplittableRandom chance() {
        return stream(~seed, -1);
    }

    private static SplittableRandom stream(long seed, int number) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
    }
}
