package org.nstar.engine.backtest;

import java.util.Optional;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;

/**
 * What to replay.
 *
 * @param horizon in periods of the series, or in years for a calendar target
 * @param from with {@code to}, bounds the scored rounds by origin; earlier responses are history
 * @param budget responses a round; what is not spent is carried forward
 * @param paperMachine for the result named {@code paper}, which is left out without one
 * @param draws how many times people are drawn afresh from the panel
 * @param seed of the machines and of the first draw
 */
public record BacktestOptions(
        Target target,
        int horizon,
        Optional<Period> from,
        Optional<Period> to,
        int maxPeople,
        double budget,
        Machine machine,
        Policy policy,
        Optional<Machine> paperMachine,
        int draws,
        long seed) {
    public static final int MOST_PEOPLE = 100;
    public static final int USUAL_DRAWS = 200;
    public static final int MOST_DRAWS = 10_000;
    public static final int LONGEST_HORIZON = 1_000;
    private static final int LARGEST_BUDGET = 1_000_000;

    public BacktestOptions {
        require(horizon >= 1 && horizon <= LONGEST_HORIZON, "The horizon", "1 to " + LONGEST_HORIZON, horizon);
        require(maxPeople >= 0 && maxPeople <= MOST_PEOPLE, "N_max", "0 to " + MOST_PEOPLE, maxPeople);
        require(draws >= 1 && draws <= MOST_DRAWS, "The number of draws", "1 to " + MOST_DRAWS, draws);
        require(
                budget >= 0 && budget <= LARGEST_BUDGET,
                "The budget",
                "0 to " + LARGEST_BUDGET + " responses a round",
                budget);

        if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
            throw new InvalidInputException("The first origin, " + from.get() + ", is after the last, " + to.get()
                    + ". Swap them or leave one out.");
        }
    }

    /** The most periods that a round waits for its outcome. */
    int periods(Frequency frequency) {
        return target.isCalendar() ? horizon * frequency.periodsPerYear() : horizon;
    }

    /** How much of the series a round needs before its origin: the naive machine needs one past error of its own. */
    int history(Frequency frequency) {
        return 2 * (periods(frequency) + (target.isFromOrigin() ? 0 : frequency.periodsPerYear()));
    }

    private static void require(boolean holds, String what, String range, Number given) {
        if (!holds) {
            throw new InvalidInputException(what + " must be from " + range + ", not " + given + ".");
        }
    }
}
