package org.nstar.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.engine.backtest.SimulatedWorld;

/** Prints how the default policy fares among simulated crowds, from no history and with one response a round. */
public final class SimulatedCrowdsBench {
    private static final int WORLDS = 20;
    private static final int ROUNDS = 120;
    private static final int DRAWS = 5;
    private static final List<String> COLUMNS = List.of("nstar", "random", "always-1", "always-5");

    private record People(double insight, double noise) {}

    private SimulatedCrowdsBench() {}

    public static void main(String... args) {
        System.out.println(
                "| People foresee | Own noise | " + String.join(" | ", COLUMNS) + " | Responses | Coverage |");
        for (People people : List.of(
                new People(0.95, 0.2),
                new People(0.7, 0.5),
                new People(0.7, 1.5),
                new People(0.3, 1),
                new People(0, 3))) {
            List<BacktestResult> worlds = LongStream.range(0, WORLDS)
                    .mapToObj(seed -> SimulatedWorld.of(1000 + seed, ROUNDS, people.insight(), people.noise())
                            .backtest(1, DRAWS)
                            .run())
                    .toList();
            System.out.printf(Locale.ROOT, "| %.0f%% | %s |", 100 * people.insight(), people.noise());
            for (String name : COLUMNS) {
                double ratio = Math.sqrt(mse(worlds, name) / mse(worlds, "machine"));
                System.out.printf(Locale.ROOT, " %.2f |", ratio);
            }
            System.out.printf(
                    Locale.ROOT,
                    " %.2f | %.0f%% |%n",
                    mean(worlds, "nstar", Result::meanResponses),
                    100 * mean(worlds, "nstar", Result::coverage80));
        }
    }

    private static double mse(List<BacktestResult> worlds, String name) {
        return mean(worlds, name, result -> result.rmse() * result.rmse());
    }

    private static double mean(List<BacktestResult> worlds, String name, ToDoubleFunction<Result> measure) {
        return worlds.stream()
                .map(world -> world.result(name).orElseThrow())
                .mapToDouble(measure)
                .average()
                .orElseThrow();
    }
}
