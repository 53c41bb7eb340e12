package org.nstar.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.nstar.engine.combine.Combination;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.combine.ForecastHistory;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/**
 * What a method computes on fixed, simulated data, by case. The data are made here and shared with no other test,
 * because they must never change.
 */
final class GoldenCases {
    private static final Period START = Period.quarter(1990, 1);

    private GoldenCases() {}

    /** Takes a kind and versioned names, as in {@code machine arma@1 naive@1}, and prints their golden lines. */
    public static void main(String[] args) {
        for (String name : Arrays.asList(args).subList(1, args.length)) {
            of(args[0], name)
                    .forEach((label, numbers) -> System.out.println(args[0] + " " + name + " " + label + " "
                            + Arrays.toString(numbers).replaceAll("[\\[\\],]", "")));
        }
    }

    static Map<String, double[]> of(String kind, String name) {
        return switch (kind) {
            case "machine" -> of(Machines.named(name));
            case "policy" -> of(Policies.named(name));
            case "combiner" -> of(Combiners.named(name));
            default -> throw new IllegalArgumentException(kind);
        };
    }

    private static Map<String, double[]> of(Machine machine) {
        Series prices = walk(Period.month(2005, 1), 150, 12, 1);
        Series sales = walk(START, 70, 4, 2);
        Map<String, ForecastInput> inputs = new LinkedHashMap<>();
        inputs.put("monthly", new ForecastInput(prices, Target.LOG_CHANGE, 12, 1));
        inputs.put("quarterly", new ForecastInput(sales, Target.LEVEL, 2, 2));
        inputs.put("weekly", new ForecastInput(walk(Period.week(2020, 1), 120, 52, 3), Target.CHANGE, 3, 1));
        inputs.put("short", new ForecastInput(walk(Period.year(2000), 9, 1, 4), Target.PERCENT_CHANGE, 1, 1));
        inputs.put("single", new ForecastInput(Series.of(START, new double[] {5}), Target.LEVEL, 1, 1));
        inputs.put("gap-and-shock", new ForecastInput(gapAndShock(), Target.CHANGE, 1, 1));
        if (machine.readsInputs()) {
            inputs.put(
                    "other-series",
                    new ForecastInput(
                            sales, Target.CHANGE, 1, new TreeMap<>(Map.of("other", walk(START, 69, 4, 5))), 1));
        }
        Map<String, double[]> results = new LinkedHashMap<>();
        inputs.forEach((label, input) -> {
            Prediction prediction = machine.predict(input, TrainingContext.inMemory());
            results.put(label, new double[] {prediction.mean(), prediction.variance()});
        });
        return results;
    }

    private static Series walk(Period first, int length, int season, long seed) {
        Random random = new Random(seed);
        double[] values = new double[length];
        double level = 100;
        double pace = 0;
        for (int t = 0; t < length; t++) {
            pace = 0.8 * pace + 0.002 * random.nextGaussian();
            level *= StrictMath.exp(0.003 + pace + 0.003 * random.nextGaussian());
            values[t] = level * (1 + 0.01 * StrictMath.sin(2 * Math.PI * t / season));
        }
        return Series.of(first, values);
    }

    private static Series gapAndShock() {
        Random random = new Random(6);
        TreeMap<Period, Double> values = new TreeMap<>();
        double value = 0;
        for (int t = 0; t < 60; t++) {
            value = 0.5 * value + random.nextGaussian() + (t == 50 ? 12 : 0);
            values.put(START.plus(t), value);
        }
        values.remove(START.plus(30));
        return Series.of(values);
    }

    private static Map<String, double[]> of(Policy policy) {
        PoolTerms crowd = new PoolTerms("crowd", 100, 50, Optional.empty());
        PoolTerms experts = new PoolTerms("experts", 300, 2, Optional.of(new Moments(0.8, 0.5, 0.4)));
        Map<String, double[]> results = new LinkedHashMap<>();
        results.put("one-pool", rounds(policy, List.of(crowd), 1, 150));
        results.put("two-pools", rounds(policy, List.of(crowd, experts), 4, 500));
        return results;
    }

    /**
     * Plays 48 rounds from no history, each on the evidence of those before. Gives the sums over all of them of what
     * was decided and published, and then the last round's own.
     */
    private static double[] rounds(Policy policy, List<PoolTerms> pools, int horizon, double budget) {
        Random random = new Random(horizon);
        List<PastRound> played = new ArrayList<>();
        double[] last = {};
        double[] sums = new double[8 + 2 * pools.size()];
        long spent = 0;
        for (int t = 0; t < 48; t++) {
            double variance = t % 4 == 3 ? 4 : 0.5;
            double surprise = Math.sqrt(variance) * random.nextGaussian();
            PolicyInput input = new PolicyInput(
                    START.plus(t),
                    horizon,
                    new Prediction(2, variance, "simulated"),
                    pools,
                    5,
                    Allowance.carried(budget, t + 1, spent),
                    knownAt(played, t - horizon),
                    1);
            Decision decision = policy.decide(input);
            List<PoolResponse> responses = new ArrayList<>();
            for (int p = 0; p < pools.size(); p++) {
                for (int i = 0; i < decision.hires().get(p).people(); i++) {
                    double slip = t % 11 == 10 && responses.isEmpty() ? 20 : 0;
                    double value = 2.1 + 0.7 * surprise + 0.6 / (p + 1) * random.nextGaussian() + slip;
                    responses.add(
                            new PoolResponse(p + "-" + (t + i) % 7, pools.get(p).pool(), value));
                    spent += pools.get(p).cost();
                }
            }
            Forecast forecast = policy.combine(input, responses);
            last = figures(decision, forecast);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += last[i];
            }
            played.add(new PastRound(
                    input.origin(),
                    2,
                    variance,
                    responses,
                    decision.chance(),
                    OptionalDouble.of(2 + surprise),
                    OptionalDouble.of(forecast.mean())));
        }
        return DoubleStream.concat(Arrays.stream(sums), Arrays.stream(last)).toArray();
    }

    private static List<PastRound> knownAt(List<PastRound> played, int lastResolved) {
        return played.stream()
                .map(round -> !round.origin().isAfter(START.plus(lastResolved))
                        ? round
                        : new PastRound(
                                round.origin(),
                                round.machineMean(),
                                round.machineVariance(),
                                round.responses(),
                                round.chance(),
                                OptionalDouble.empty(),
                                round.published()))
                .toList();
    }

    private static double[] figures(Decision decision, Forecast forecast) {
        DoubleStream byPool = decision.hires().stream()
                .flatMapToDouble(hire ->
                        DoubleStream.of(hire.people(), forecast.poolWeights().getOrDefault(hire.pool(), 0.0)));
        return DoubleStream.concat(
                        DoubleStream.of(
                                decision.expectedMse(),
                                decision.machineWeight(),
                                decision.chance(),
                                forecast.mean(),
                                forecast.variance(),
                                forecast.low(),
                                forecast.high(),
                                forecast.machineWeight()),
                        byPool)
                .toArray();
    }

    private static Map<String, double[]> of(Combiner combiner) {
        Map<String, double[]> results = new LinkedHashMap<>();
        results.put("full", combined(combiner, 30, 0, new double[] {1.2, 0.4, 2.9, 1.5, -0.3}));
        results.put(
                "gaps-and-newcomer", combined(combiner, 30, 0.3, new double[] {1.2, Double.NaN, 2.9, 1.5, -0.3, 2}));
        results.put("few-rounds", combined(combiner, 3, 0, new double[] {1.2, 0.4, 2.9, 1.5, -0.3}));
        return results;
    }

    /** The combined value, the intercept and the weights. */
    private static double[] combined(Combiner combiner, int rounds, double absent, double[] forecasts) {
        Random random = new Random(7);
        double[][] past = new double[rounds][5];
        double[] outcomes = new double[rounds];
        for (int t = 0; t < rounds; t++) {
            outcomes[t] = 2 * random.nextGaussian();
            double shared = 0.5 * random.nextGaussian();
            for (int i = 0; i < 5; i++) {
                double forecast = outcomes[t] + shared + (0.5 + 0.2 * i) * random.nextGaussian();
                past[t][i] = random.nextDouble() < absent ? Double.NaN : forecast;
            }
        }
        Combination result = combiner.combine(ForecastHistory.of(past, outcomes), forecasts);
        return DoubleStream.concat(DoubleStream.of(result.value(), result.intercept()), Arrays.stream(result.weights()))
                .toArray();
    }
}
