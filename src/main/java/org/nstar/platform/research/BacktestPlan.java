package org.nstar.platform.research;

import java.util.Optional;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.NumberFormats;
import org.nstar.platform.db.StoredFormat;

/**
 * What a backtest replays, as in the options of {@code nstar backtest}.
 *
 * @param horizon a year if empty
 * @param since drops earlier observations
 * @param budget responses a round
 * @param paper whether to include the result {@code paper}, whose LSTM takes the longest
 */
public record BacktestPlan(
        Target target,
        Optional<Integer> horizon,
        Optional<Period> since,
        Optional<Period> from,
        Optional<Period> to,
        int maxPeople,
        double budget,
        String machine,
        String policy,
        boolean paper,
        int draws,
        long seed) {
    static final StoredFormat<BacktestPlan> FORMAT = StoredFormat.of(BacktestPlan.class);

    public static BacktestPlan usual() {
        return new BacktestPlan(
                Target.LOG_CHANGE,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                5,
                1,
                Machines.standard().name(),
                Policies.standard().name(),
                false,
                200,
                1);
    }

    BacktestPlan about(Target itsTarget, int itsHorizon, Optional<Period> itsSince) {
        return new BacktestPlan(
                itsTarget,
                Optional.of(itsHorizon),
                since.or(() -> itsSince),
                from,
                to,
                maxPeople,
                budget,
                machine,
                policy,
                paper,
                draws,
                seed);
    }

    /** What tells two backtests of the same data apart. */
    String inBrief() {
        return "policy " + policy + ", machine " + machine + ", budget " + NumberFormats.exact(budget);
    }

    BacktestOptions settings(Frequency frequency) {
        return new BacktestOptions(
                target,
                horizon.orElse(frequency.periodsPerYear()),
                from,
                to,
                maxPeople,
                budget,
                Machines.named(machine),
                Policies.named(policy),
                paper ? Optional.of(Machines.named("lstm")) : Optional.empty(),
                draws,
                seed);
    }
}
