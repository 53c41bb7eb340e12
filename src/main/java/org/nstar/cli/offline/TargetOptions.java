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
            description = "level, change, percent-change or log-change (default: log-change, times 100).")
    private Target target = Target.LOG_CHANGE;

    @Option(
            names = "--horizon",
            paramLabel = "H",
            description = "Periods ahead (default: a year). With --all, also a range or a list: 1..6 or 1,4.")
    private @Nullable String horizon;

    Target target() {
        return target;
    }

    int horizon(Frequency frequency) {
        List<Integer> given = horizons();
        if (given.size() > 1) {
            throw new InvalidInputException("Several horizons need --all. Add it, or give one horizon.");
        }
        return given.isEmpty() ? target.isCalendar() ? 1 : frequency.periodsPerYear() : given.get(0);
    }

    /** Empty if none was given. */
    List<Integer> horizons() {
        return horizon == null ? List.of() : Horizons.parse(horizon);
    }
}
