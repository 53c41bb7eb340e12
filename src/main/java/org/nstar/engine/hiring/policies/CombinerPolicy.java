package org.nstar.engine.hiring.policies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nstar.engine.combine.Combination;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.ForecastHistory;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;

/**
 * Hires as another policy does, but leaves the weights to a combiner, for which the machine is one more forecaster.
 * The expected error and the interval's width stay that policy's.
 */
record CombinerPolicy(Policy hiring, Combiner combiner) implements Policy {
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
        Decision decision = hiring.decide(input);
        List<String> notes = new ArrayList<>(decision.notes());
        if (decision.n() > 0) {
            notes.add("The combiner " + combiner.label() + " will set the weights once the answers are in.");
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
        Forecast own = hiring.combine(input, responses);
        if (responses.isEmpty()) {
            return own;
        }
        // This round's forecasters come first. The others matter too, since some combiners rank within a round.
        Map<String, Integer> columns = new HashMap<>();
        double[] now = row(input.machine().mean(), responses, columns);
        List<PastRound> past =
                input.past().stream().filter(PastRound::hasResponsesAndOutcome).toList();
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
        double mean = combination.value();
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
