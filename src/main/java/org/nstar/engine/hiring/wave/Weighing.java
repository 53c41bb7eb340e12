package org.nstar.engine.hiring.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.errors.ErrorCovariance;
import org.nstar.engine.hiring.learning.Consensus;
import org.nstar.engine.hiring.learning.PoolBeliefs;

/** Weighs one round's responses against its machine. */
final class Weighing {
    /** One pool's responses, by their places among the round's. */
    private record Heard(int pool, List<Integer> places, Consensus consensus, double bias, double kept) {}

    private final ItemRound round;
    private final List<PoolResponse> responses;
    private final double now;
    private final List<Heard> heard = new ArrayList<>();

    Weighing(ItemRound round, List<PoolResponse> responses) {
        this.round = round;
        this.responses = responses;
        this.now = round.beliefs().machine().expected(round.machine().variance());
        double usual = round.usualError();
        List<PoolBeliefs> pools = round.beliefs().pools();
        for (int p = 0; p < pools.size(); p++) {
            PoolBeliefs pool = pools.get(p);
            List<Integer> places = IntStream.range(0, responses.size())
                    .filter(i -> responses.get(i).pool().equals(pool.pool()))
                    .boxed()
                    .toList();
            if (!places.isEmpty()) {
                Consensus said = Consensus.of(
                        places.stream().map(responses::get).toList(),
                        round.machine().mean(),
                        now / round.beliefs().machine().scale());
                double bias = pool.bias() * Math.sqrt(usual);
                heard.add(new Heard(
                        p,
                        places,
                        said,
                        bias,
                        pool.departures().kept(said.departure() - bias, said.count(), now, usual)));
            }
        }
    }

    WeighedForecast forecast() {
        List<PoolBeliefs> pools = round.beliefs().pools();
        int[] people = new int[pools.size()];
        heard.forEach(one -> people[one.pool()] =
                one.kept() > 0 ? (int) Math.max(1, Math.round(one.consensus().count())) : 0);
        ErrorCovariance.Mix mix =
                round.beliefs().errors(round.machine().variance()).mix(people);
        double mean = round.machine().mean();
        double machineWeight = 1;
        double[] weights = new double[responses.size()];
        Map<String, Double> poolWeights = new HashMap<>();
        Map<String, Double> biases = new HashMap<>();
        List<Note> notes = new ArrayList<>();
        Widening widening = new Widening(round, mix.expectedMse());
        for (Heard one : heard) {
            PoolBeliefs pool = pools.get(one.pool());
            double weight = mix.weights()[one.pool()] * one.kept();
            double departure = one.consensus().departure() - one.bias();
            mean += weight > 0 ? weight * departure : 0;
            machineWeight -= weight;
            for (int i = 0; i < one.places().size(); i++) {
                weights[one.places().get(i)] = weight * one.consensus().shares().get(i);
            }
            poolWeights.put(pool.pool(), weight);
            biases.put(pool.pool(), one.bias());
            if (weight > 0) {
                widening.hear(
                        pool,
                        weight,
                        departure * one.kept(),
                        one.consensus(),
                        one.places().stream().map(responses::get).toList());
            }
            describe(pool.pool(), one, weight, notes);
        }
        int strangers = responses.size()
                - heard.stream().mapToInt(one -> one.places().size()).sum();
        if (strangers > 0) {
            notes.add(Note.of("noteStrangers", strangers));
        }
        Distribution distribution = widening.around(mean);
        double bounded = distribution.bounds().clamp(mean);
        if (bounded != mean) {
            notes.add(Note.of("noteBounded"));
        }
        return new WeighedForecast(
                new Forecast(bounded, widening.variance(), distribution, machineWeight, poolWeights, notes),
                Arrays.stream(weights).boxed().toList(),
                biases);
    }

    private static void describe(String pool, Heard one, double weight, List<Note> notes) {
        Consensus said = one.consensus();
        int setAside = 0;
        int pulledIn = 0;
        for (double share : said.shares()) {
            double counted = share * said.count() * one.kept();
            setAside += counted == 0 ? 1 : 0;
            pulledIn += counted > 0 && (one.kept() < 1 || counted < 0.5) ? 1 : 0;
        }
        if (setAside > 0) {
            notes.add(Note.of("noteSetAside", setAside, Note.pool(pool)));
        }
        if (pulledIn > 0) {
            notes.add(Note.of("notePulledIn", pulledIn, Note.pool(pool)));
        }
        if (one.bias() != 0 && weight > 0) {
            notes.add(Note.of(one.bias() > 0 ? "noteLowered" : "noteRaised", Note.pool(pool), Math.abs(one.bias())));
        }
    }
}
