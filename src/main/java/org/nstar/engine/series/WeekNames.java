package org.nstar.engine.series;

import java.time.DayOfWeek;

/**
 * What a series calls its weeks: ISO's numbers, the CDC's, or the date of one weekday. A CDC week runs from Sunday to
 * Saturday, and stands for the ISO week with which it shares six days.
 */
public enum WeekNames {
    ISO(DayOfWeek.SUNDAY),
    CDC(DayOfWeek.SATURDAY),
    MONDAY(DayOfWeek.MONDAY),
    TUESDAY(DayOfWeek.TUESDAY),
    WEDNESDAY(DayOfWeek.WEDNESDAY),
    THURSDAY(DayOfWeek.THURSDAY),
    FRIDAY(DayOfWeek.FRIDAY),
    SATURDAY(DayOfWeek.SATURDAY),
    SUNDAY(DayOfWeek.SUNDAY);

    private final DayOfWeek day;

    WeekNames(DayOfWeek day) {
        this.day = day;
    }

    public static WeekNames datedOn(DayOfWeek day) {
        return valueOf(day.name());
    }

    public boolean areDates() {
        return this != ISO && this != CDC;
    }

    /** The day that dates a week; for numbered weeks, their last. */
    DayOfWeek day() {
        return day;
    }

    /** A week belongs to the year that holds its middle. */
    DayOfWeek middle() {
        return this == CDC ? DayOfWeek.WEDNESDAY : DayOfWeek.THURSDAY;
    }
}
