package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.OutsidePrediction;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/**
 * A simulated quarterly random walk with calm and turbulent quarters, a machine that knows which are which, and a
 * panel of eight that forecasts the next quarter's change.
 */
public record SimulatedWorld(Series series, Panel panel, Machine machine) {
    public static final Period FIRST_ROUND = Period.quarter(1915, 1);
    private static final Period START = Period.quarter(1900, 1);

    /**
     * People foresee the share {@code insight} of each change, and each adds noise with the given standard deviation.
     */
    public static SimulatedWorld of(long seed, int rounds, double insight, double noise) {
        Random random = new Random(seed);
        double[] levels = new double[FIRST_ROUND.periodsSince(START) + rounds + 1];
        levels[0] = 1000;
        List<Panel.Entry> entries = new ArrayList<>();
        Map<Period, Prediction> predictions = new HashMap<>();
        for (int t = 0; t < levels.length - 1; t++) {
            double variance = random.nextInt(4) == 0 ? 6 : 0.3;
            double foreseen = Math.sqrt(insight * variance) * random.nextGaussian();
            levels[t + 1] = levels[t] + foreseen + Math.sqrt((1 - insight) * variance) * random.nextGaussian();
            Period origin = START.plus(t);
            predictions.put(origin, new Prediction(0, variance, "simulated"));
            for (int person = 0; person < 8 && !origin.isBefore(FIRST_ROUND); person++) {
                entries.add(new Panel.Entry(origin, "person " + person, foreseen + noise * random.nextGaussian()));
            }
        }
        return new SimulatedWorld(
                Series.of(START, levels),
                new Panel(entries, List.of()),
                OutsidePrediction.table("simulated", predictions, Machines.named("naive")));
    }

    /** Of the whole panel under the default policy, with N_max 5. */
    public Backtest backtest(double budget, int draws) {
        return backtest(Policies.standard(), budget, draws);
    }

    public Backtest backtest(Policy policy, double budget, int draws) {
        BacktestOptions settings = new BacktestOptions(
                Target.CHANGE,
                1,
                Optional.empty(),
                Optional.empty(),
                5,
                budget,
                machine,
                policy,
                Optional.of(machine),
                draws,
                1);
        return new Backtest(Vintages.revised(series), panel, settings, TrainingContext.inMemory());
    }
}
