package org.nstar.cli.offline;

import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import picocli.CommandLine.Option;

/** What is forecast about a series, and how far ahead. */
final class TargetOptions {
    @Option(
            names = "--target",
            paramLabel = "NAME",
            description = "level, change, percent-change or log-change (default: log-change, times 100).")
    private Target target = Target.LOG_CHANGE;

    @Option(names = "--horizon", paramLabel = "H", description = "Periods ahead (default: a year).")
    private @Nullable Integer horizon;

    Target target() {
        return target;
    }

    int horizon(Frequency frequency) {
        return horizon == null ? target.isCalendar() ? 1 : frequency.periodsPerYear() : horizon;
    }
}
