package org.nstar.engine.machine;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.engine.series.TargetWindow;

/**
 * All that a machine may see for one round.
 *
 * @param history the series as known at the origin, which is its last period
 * @param inputs other series by name, each as known at the same moment
 * @param bounds of the series' values
 */
public record ForecastInput(
        Series history, Target target, int horizon, SortedMap<String, Series> inputs, long seed, StatedBounds bounds) {
    private static final int LONGEST_HORIZON = 1000;

    public ForecastInput {
        if (horizon < 1) {
            throw new InvalidInputException("The horizon must be at least 1 period, not " + horizon + ".");
        }
        if (horizon > LONGEST_HORIZON) {
            throw new InvalidInputException(
                    "The horizon must be at most " + LONGEST_HORIZON + " periods, not " + horizon + ".");
        }
        Frequency frequency = history.frequency();
        if (target.isCalendar() && horizon > LONGEST_HORIZON / frequency.periodsPerYear()) {
            throw new InvalidInputException("The horizon of " + target.label() + " counts years, and must be at most "
                    + LONGEST_HORIZON / frequency.periodsPerYear() + " for a " + frequency.label() + " series, not "
                    + horizon + ".");
        }
        inputs = Collections.unmodifiableSortedMap(new TreeMap<>(inputs));
    }

    public ForecastInput(Series history, Target target, int horizon, SortedMap<String, Series> inputs, long seed) {
        this(history, target, horizon, inputs, seed, StatedBounds.NONE);
    }

    public ForecastInput(Series history, Target target, int horizon, long seed) {
        this(history, target, horizon, new TreeMap<>(), seed);
    }

    public Period origin() {
        return history.last();
    }

    /** The same data, asked for another number. */
    public ForecastInput asking(Target other, int otherHorizon) {
        return new ForecastInput(history, other, otherHorizon, inputs, seed, bounds);
    }

    public ForecastInput within(StatedBounds stated) {
        return new ForecastInput(history, target, horizon, inputs, seed, stated);
    }

    public TargetWindow window() {
        return TargetWindow.of(target, origin(), horizon);
    }

    /** The same problem from an earlier origin. Each input keeps the publication lag that it has now. */
    public ForecastInput at(Period origin) {
        SortedMap<String, Series> known = new TreeMap<>();
        inputs.forEach((name, input) -> {
            Period last = lastEndedBy(origin, input).minus(lag(input));
            if (!last.isBefore(input.first())) {
                known.put(name, input.upTo(last));
            }
        });
        return new ForecastInput(history.upTo(origin), target, horizon, known, seed, bounds);
    }

    /** How many of the input's periods have ended by the origin without being known. */
    int lag(Series input) {
        return Math.max(0, lastEndedBy(origin(), input).periodsSince(input.last()));
    }

    static Period lastEndedBy(Period origin, Series input) {
        return Period.containing(input.frequency(), origin.lastDay().plusDays(1))
                .minus(1);
    }
}
