package org.nstar.engine.hiring.learning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * One quantity of one pool, as a sum of effects: the pool's, the item's, the horizon's and the question's own. Each is
 * shrunk towards none by Bühlmann's credibility, so a question with little evidence leans on its item and its pool, and
 * one with much stands by itself.
 */
final class Credibility {
    /** The share of their noise that an item's horizons have in common, since one response covers them all. */
    private static final double SAME_RESPONSE = 0.6;

    /** How the differences between questions divide among the effects. */
    private static final double OF_POOL = 0.35;

    private static final double OF_ITEM = 0.45;
    private static final double OF_HORIZON = 0.1;
    private static final double OF_QUESTION = 0.1;
    /** In standard deviations from the prior. */
    private static final double FARTHEST = 4;

    private static final int SWEEPS = 3;

    /** The prior variance of each effect, in the inverse of the unit that the evidence weighs in. */
    record Doubts(double pool, double item, double horizon, double question) {
        /** Shares out a whole variance in the usual way. */
        static Doubts of(double whole) {
            return new Doubts(OF_POOL * whole, OF_ITEM * whole, OF_HORIZON * whole, OF_QUESTION * whole);
        }
    }

    /** An effect as believed, with the variance that is left. */
    record Effect(double mean, double variance) {}

    private final Doubts doubts;
    private final Function<QuestionEvidence, Measured> measure;
    private final Map<String, Effect> ofItem = new HashMap<>();
    private final Map<Integer, Double> ofHorizon = new HashMap<>();
    private Effect ofPool;

    /**
     * @param items the questions of each, in a fixed order so that rounding does not depend on how they were listed
     * @param measure a question's own evidence, less the prior
     */
    Credibility(List<List<QuestionEvidence>> items, Doubts doubts, Function<QuestionEvidence, Measured> measure) {
        this.doubts = doubts;
        this.measure = measure;
        this.ofPool = new Effect(0, doubts.pool());
        List<List<Measured>> seen = items.stream().map(this::discounted).toList();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            if (sweep > 0) {
                fitHorizons(items, seen);
            }
            fitItems(items, seen);
        }
    }

    /** The sum of the effects on a question, which need not be among those learned from. */
    Effect of(QuestionEvidence question) {
        Effect item =
                ofItem.getOrDefault(question.item(), new Effect(ofPool.mean(), ofPool.variance() + doubts.item()));
        double shared = item.mean() + ofHorizon.getOrDefault(question.horizon(), 0.0);
        Measured own = measure.apply(question);
        double lean = 1 / (1 + own.weight() * doubts.question());
        return new Effect(
                own.value() + lean * (shared - own.value()), lean * doubts.question() + lean * lean * item.variance());
    }

    /** What each question says of the effects that it shares. */
    private List<Measured> discounted(List<QuestionEvidence> item) {
        double repeats = 1 + (item.size() - 1) * SAME_RESPONSE;
        return item.stream()
                .map(measure)
                .map(own -> new Measured(own.value(), own.weight() / (repeats + own.weight() * doubts.question())))
                .toList();
    }

    private void fitItems(List<List<QuestionEvidence>> items, List<List<Measured>> seen) {
        double[] sums = new double[items.size()];
        double[] weights = new double[items.size()];
        double sum = 0;
        double precision = 1 / doubts.pool();
        for (int i = 0; i < sums.length; i++) {
            for (int q = 0; q < seen.get(i).size(); q++) {
                Measured own = seen.get(i).get(q);
                sums[i] += own.weight()
                        * (own.value()
                                - ofHorizon.getOrDefault(items.get(i).get(q).horizon(), 0.0));
                weights[i] += own.weight();
            }
            sum += limited(sums[i], weights[i]) / (1 + weights[i] * doubts.item());
            precision += weights[i] / (1 + weights[i] * doubts.item());
        }
        ofPool = new Effect(sum / precision, 1 / precision);
        for (int i = 0; i < sums.length; i++) {
            double lean = 1 / (1 + weights[i] * doubts.item());
            ofItem.put(
                    items.get(i).get(0).item(),
                    new Effect(
                            lean * (ofPool.mean() + sums[i] * doubts.item()),
                            lean * doubts.item() + lean * lean * ofPool.variance()));
        }
    }

    /** A weighted sum, as far as other items are to learn from it. One odd item must not set what is believed of all. */
    private double limited(double sum, double weight) {
        double most = FARTHEST * Math.sqrt(weight * weight * (doubts.pool() + doubts.item()) + weight);
        return Math.max(-most, Math.min(most, sum));
    }

    private void fitHorizons(List<List<QuestionEvidence>> items, List<List<Measured>> seen) {
        Map<Integer, Double> sums = new HashMap<>();
        Map<Integer, Double> weights = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            double shared = Objects.requireNonNull(
                            ofItem.get(items.get(i).get(0).item()))
                    .mean();
            for (int q = 0; q < seen.get(i).size(); q++) {
                Measured own = seen.get(i).get(q);
                sums.merge(
                        items.get(i).get(q).horizon(),
                        limited(own.weight() * (own.value() - shared), own.weight()),
                        Double::sum);
                weights.merge(items.get(i).get(q).horizon(), own.weight(), Double::sum);
            }
        }
        weights.forEach((horizon, weight) ->
                ofHorizon.put(horizon, sums.getOrDefault(horizon, 0.0) / (weight + 1 / doubts.horizon())));
    }
}
