package org.nstar.engine.hiring.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;

/** Simulated questions whose machine says 0, and whose people foresee a share of its miss. */
final class SimulatedItems {
    static final String POOL = "staff";
    static final Period NOW = Period.month(2030, 1);
    static final List<PoolTerms> STAFF = List.of(new PoolTerms(POOL, 1, 5, Optional.empty()));

    private SimulatedItems() {}

    /** Monthly rounds up to {@link #NOW}, each with three responses and an outcome. The machine's variance is 1. */
    static List<PastRound> past(long seed, int rounds, double foreseen, double noise, double bias) {
        Random random = new Random(seed);
        List<PastRound> past = new ArrayList<>();
        for (int back = rounds; back >= 1; back--) {
            double seen = Math.sqrt(foreseen) * random.nextGaussian();
            double outcome = seen + Math.sqrt(1 - foreseen) * random.nextGaussian();
            List<PoolResponse> responses = Stream.generate(() -> response(bias + seen + noise * random.nextGaussian()))
                    .limit(3)
                    .toList();
            past.add(new PastRound(
                    NOW.minus(back), 0, 1, responses, 1, OptionalDouble.of(outcome), OptionalDouble.empty()));
        }
        return past;
    }

    static PoolResponse response(double value) {
        return new PoolResponse("someone", POOL, value);
    }

    /** Of a question that learns from no other. */
    static ItemRound round(List<PastRound> past, double variance) {
        QuestionEvidence evidence = QuestionEvidence.of("item", 1, past);
        return new ItemRound(
                new Prediction(0, variance, "simulated"),
                new Learning(List.of(evidence)).beliefs(evidence, STAFF, variance));
    }

    static WaveItem item(String key, ItemRound round, OptionalDouble weight) {
        return new WaveItem(key, NOW, List.of(round), weight, STAFF, 5, 1);
    }

    /** Of a fund whose money lapses after this wave. */
    static Funding once(long responses) {
        return new Funding(responses, 0, 0, List.of(), Integer.MAX_VALUE);
    }
}
