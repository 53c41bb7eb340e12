package org.nstar.engine.backtest;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/**
 * A series as it stood at each release.
 *
 * @param releases oldest first; a single one is the series as revised since
 */
public record Vintages(List<Series> releases) {
    public Vintages {
        if (releases.isEmpty()) {
            throw new IllegalArgumentException("A series has at least one vintage");
        }
        releases = List.copyOf(releases);
    }

    public static Vintages revised(Series series) {
        return new Vintages(List.of(series));
    }

    Series latest() {
        return releases.get(releases.size() - 1);
    }

    /** The history up to an origin, from the first release that had it. */
    Series at(Period origin) {
        return firstWith(origin).upTo(origin);
    }

    /** The first release of the outcome, with both ends of a change from that one vintage. */
    OptionalDouble outcome(Target target, Period origin, int horizon) {
        return target.outcome(firstWith(target.lastPeriod(origin, horizon)), origin, horizon);
    }

    /** Whether the origin is older than the first release on file, so that it may have been revised by then. */
    boolean isRevisedAt(Period origin) {
        return releases.size() == 1 || origin.isBefore(releases.get(0).last());
    }

    private Series firstWith(Period period) {
        return releases.stream()
                .filter(release -> release.value(period).isPresent())
                .findFirst()
                .orElse(latest());
    }
}
