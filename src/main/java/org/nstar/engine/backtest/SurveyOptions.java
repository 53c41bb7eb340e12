package org.nstar.engine.backtest;

import java.util.Optional;
import java.util.OptionalInt;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;

/**
 * How to replay a survey. The fields mean what they do in {@link BacktestOptions}.
 *
 * @param budget responses for each item and wave, on average over the survey. One response covers all horizons
 * @param draws if empty, the larger the survey the fewer, since its many rounds then average out the luck of one
 */
public record SurveyOptions(
        Optional<Period> from,
        Optional<Period> to,
        int maxPeople,
        double budget,
        Machine machine,
        OptionalInt draws,
        long seed) {
    /** Refuses what a single backtest would, and targets that are not from the origin. */
    BacktestOptions of(Target target, int horizon) {
        if (!target.isFromOrigin()) {
            throw new InvalidInputException("A survey's backtest cannot replay the target " + target.label()
                    + ". Replay that series by itself, or choose level, change, percent-change or log-change.");
        }
        return new BacktestOptions(
                target,
                horizon,
                from,
                to,
                maxPeople,
                budget,
                machine,
                WavePolicy.NSTAR,
                Optional.empty(),
                draws.orElse(1),
                seed);
    }
}
