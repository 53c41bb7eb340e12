package org.nstar.format.table;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;

/**
 * When a value applies, as a file writes it: a period, or a day that may stand for one.
 *
 * @param day the first day, for a period
 * @param frequency null for a day
 * @param weeks how a week was numbered
 */
public record Stamp(LocalDate day, @Nullable Frequency frequency, WeekNames weeks) {
    public static Stamp of(LocalDate day) {
        return new Stamp(day, null, WeekNames.ISO);
    }

    public static Stamp of(Period period) {
        return new Stamp(period.firstDay(), period.frequency(), period.weeks());
    }

    /** The period of that frequency in which it starts. */
    public Period in(Frequency wanted) {
        return Period.containing(wanted, day).named(weeks);
    }

    Stamp inYear(int year) {
        return new Stamp(day.withYear(year), frequency, weeks);
    }

    @Override
    public String toString() {
        return frequency == null ? day.toString() : in(frequency).toString();
    }
}
