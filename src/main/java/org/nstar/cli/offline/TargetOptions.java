package org.nstar.cli.offline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Horizons;
import org.nstar.engine.series.Target;
import picocli.CommandLine.Option;

/** What is forecast about a series, and how far ahead. */
final class TargetOptions {
    @Option(
            names = "--target",
            paramLabel = "NAME",
            description =
                    "level, change, percent-change or log-change (the default, times 100). All but backtest --all also take"
                            + " year-on-year, year-mean, year-sum and year-growth.")
    private Target target = Target.LOG_CHANGE;

    @Option(
            names = "--horizon",
            paramLabel = "H",
            description =
                    "Periods ahead (default: a year), or years for a calendar year's target. Also a range or a list: 1..6 or 1,4.")
    private @Nullable String horizon;

    Target target() {
        return target;
    }

    int horizon(Frequency frequency) {
        List<Integer> given = horizons(target, frequency);
        if (given.size() > 1) {
            throw new InvalidInputException("Several horizons need --all. Add it, or give one horizon.");
        }
        return given.get(0);
    }

    /** Those given, or else a year. */
    List<Integer> horizons(Target of, Frequency frequency) {
        return horizon == null ? List.of(of.isCalendar() ? 1 : frequency.periodsPerYear()) : horizons();
    }

    /** Empty if none was given. */
    List<Integer> horizons() {
        return horizon == null ? List.of() : Horizons.parse(horizon);
    }
}
