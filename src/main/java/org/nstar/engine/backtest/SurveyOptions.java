package org.nstar.engine.backtest;

import java.util.Optional;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;

/**
 * How to replay a survey. The fields mean what they do in {@link BacktestOptions}.
 *
 * @param budget responses for each item and wave, on average over the survey. One response covers all horizons
 */
public record SurveyOptions(
        Optional<Period> from,
        Optional<Period> to,
        int maxPeople,
        double budget,
        Machine machine,
        int draws,
        long seed) {
    public SurveyOptions {
        // Refuses what a single backtest would.
        var unused = new BacktestOptions(
                Target.LEVEL, 1, from, to, maxPeople, budget, machine, WavePolicy.NSTAR, Optional.empty(), draws, seed);
    }

    BacktestOptions of(Target target, int horizon) {
        return new BacktestOptions(
                target, horizon, from, to, maxPeople, budget, machine, WavePolicy.NSTAR, Optional.empty(), draws, seed);
    }
}
