package org.nstar.engine.hiring.policies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nstar.engine.Note;
import org.nstar.engine.combine.Combination;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.ForecastHistory;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Pooling;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Prediction;

/**
 * Hires as another policy does, but leaves the weights to a combiner, for which the machine is one more forecaster.
 * The expected error and the interval's width stay that policy's, unless the combiner pools whole distributions.
 */
public record CombinerPolicy(Policy hiring, Combiner combiner) implements Policy {
    private static final int MACHINE = 0;

    @Override
    public String name() {
        return hiring.name() + "+" + combiner.name();
    }

    @Override
    public Policy remembering() {
        return new CombinerPolicy(hiring.remembering(), combiner);
    }

    @Override
    public Decision decide(PolicyInput input) {
        return noted(hiring.decide(input));
    }

    /** The hiring policy's decision as one of this policy. */
    public Decision noted(Decision decision) {
        List<Note> notes = new ArrayList<>(decision.notes());
        if (decision.n() > 0) {
            notes.add(Note.of("noteCombiner", combiner.label()));
        }
        return new Decision(
                name(),
                decision.hires(),
                decision.machineWeight(),
                decision.expectedMse(),
                decision.curve(),
                decision.ground(),
                decision.price(),
                decision.chance(),
                decision.usualVariance(),
                notes);
    }

    @Override
    public Forecast combine(PolicyInput input, List<PoolResponse> responses) {
        return reweighed(hiring.combine(input, responses), input.machine(), trackRecord(input.past()), responses);
    }

    /** The rounds that the combiner learns from. A policy that stores no whole history gives it the latest only. */
    public List<PastRound> trackRecord(List<PastRound> past) {
        List<PastRound> scored =
                past.stream().filter(PastRound::hasResponsesAndOutcome).toList();
        int older = hiring instanceof WavePolicy ? scored.size() - EvidenceWindow.RECENT_ROUNDS : 0;
        return scored.subList(Math.max(0, older), scored.size());
    }

    /** The hiring policy's own forecast, moved to where the combiner puts it after that track record. */
    public Forecast reweighed(Forecast own, Prediction machine, List<PastRound> past, List<PoolResponse> responses) {
        if (responses.isEmpty()) {
            return combiner.pooling().isEmpty()
                    ? own
                    : new Forecast(
                            machine.mean(), machine.variance(), machine.distribution(), 1, Map.of(), own.notes());
        }
        // This round's forecasters come first. The others matter too, since some combiners rank within a round.
        Map<String, Integer> columns = new HashMap<>();
        double[] now = row(machine.mean(), responses, columns);

        double[][] forecasts = past.stream()
                .map(round -> row(round.machineMean(), round.responses(), columns))
                .toArray(double[][]::new);
        double[] outcomes = past.stream()
                .mapToDouble(round -> round.outcome().orElseThrow())
                .toArray();
        double[] padded = Arrays.copyOf(now, columns.size() + 1);
        Arrays.fill(padded, now.length, padded.length, Double.NaN);
        Combination combination = combiner.combine(ForecastHistory.of(forecasts, outcomes), padded);

        Map<String, Double> weights = new HashMap<>();
        for (PoolResponse response : responses) {
            weights.merge(response.pool(), combination.weights()[column(response, columns)], Double::sum);
        }
        if (combiner.pooling().isPresent()) {
            Distribution pooled = pooled(combiner.pooling().get(), own, machine, responses);
            return new Forecast(
                    pooled.mean(),
                    pooled.variance(),
                    pooled,
                    combination.weights()[MACHINE],
                    weights,
                    combination.notes());
        }
        double mean = combination.value();
        if (hiring instanceof WavePolicy) {
            Bounds bounds = own.distribution().bounds();
            double bounded = bounds.clamp(mean);
            return new Forecast(
                    bounded,
                    own.variance(),
                    movedTo(bounded, own),
                    combination.weights()[MACHINE],
                    weights,
                    combination.notes());
        }
        double reach = (own.high() - own.low()) / 2;
        return new Forecast(
                mean,
                own.variance(),
                mean - reach,
                mean + reach,
                combination.weights()[MACHINE],
                weights,
                combination.notes());
    }

    /** A number alone is taken to be as uncertain as the hiring policy's own forecast. */
    private static Distribution pooled(
            Pooling pooling, Forecast own, Prediction machine, List<PoolResponse> responses) {
        List<Distribution> members = new ArrayList<>(List.of(machine.distribution()));
        responses.forEach(response -> members.add(response.stated().orElseGet(() -> movedTo(response.value(), own))));
        return pooling.of(members).within(machine.distribution().bounds());
    }

    private static Distribution movedTo(double mean, Forecast own) {
        SortedMap<Double, Double> knots = new TreeMap<>(own.distribution().knots());
        knots.replaceAll((level, value) -> value - own.mean() + mean);
        return Distribution.ofQuantiles(knots).within(own.distribution().bounds());
    }

    private static double[] row(double machineMean, List<PoolResponse> responses, Map<String, Integer> columns) {
        responses.forEach(response -> column(response, columns));
        double[] row = new double[columns.size() + 1];
        Arrays.fill(row, Double.NaN);
        row[MACHINE] = machineMean;
        responses.forEach(response -> row[column(response, columns)] = response.value());
        return row;
    }

    private static int column(PoolResponse response, Map<String, Integer> columns) {
        return columns.computeIfAbsent(response.forecaster(), name -> columns.size() + 1);
    }
}
