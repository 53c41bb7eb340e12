package org.nstar.format.hub;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;

/**
 * How a hub names nstar's origins and horizons. A day is counted from its period's first, and stops at its last.
 *
 * @param dateColumn of a round's date, such as {@code reference_date}
 * @param periodsAhead from the origin to the period of a round's date
 * @param targetDay the day by which the hub names a period
 * @param firstHorizon the hub's number for the period after the origin: 0 or 1
 */
public record HubCalendar(String dateColumn, int periodsAhead, int roundDay, int targetDay, int firstHorizon) {
    private static final int LAST_DAY = 366;

    /** Stands for {@link Period#date}. */
    private static final int OWN_DAY = -1;

    /** Of a survey that came from no hub. */
    public static final HubCalendar USUAL = new HubCalendar("origin_date", 0, OWN_DAY, OWN_DAY, 1);

    static int dayOf(Frequency frequency, LocalDate date) {
        Period period = Period.containing(frequency, date);
        return date.equals(period.lastDay()) ? LAST_DAY : (int) ChronoUnit.DAYS.between(period.firstDay(), date);
    }

    public LocalDate roundDate(Period origin) {
        return dayIn(origin.plus(periodsAhead), roundDay);
    }

    public Period origin(Frequency frequency, LocalDate roundDate) {
        return Period.containing(frequency, roundDate).minus(periodsAhead);
    }

    public LocalDate targetDate(Period period) {
        return dayIn(period, targetDay);
    }

    /** In the hub's unit of time, which can be no longer than a month. */
    public int horizon(Period origin, Period target) {
        Frequency frequency = origin.frequency();
        return (target.periodsSince(origin) - 1 + firstHorizon)
                * (frequency == Frequency.WEEKLY ? 1 : 12 / frequency.periodsPerYear());
    }

    private static LocalDate dayIn(Period period, int day) {
        LocalDate date = day == OWN_DAY ? period.date() : period.firstDay().plusDays(day);
        return date.isAfter(period.lastDay()) ? period.lastDay() : date;
    }
}
