package org.nstar.platform.fieldwork.survey;

import java.time.Instant;
import java.time.ZoneId;
import org.nstar.engine.series.Period;
import org.nstar.format.hub.HubCalendar;
import org.nstar.platform.db.StoredFormat;

/**
 * The dates of the hub that a survey came from.
 *
 * @param dueDays from a round's date to the last day for its files
 * @see HubCalendar
 */
public record HubDates(
        String dateColumn, int periodsAhead, int roundDay, int targetDay, int firstHorizon, int dueDays) {
    static final StoredFormat<HubDates> FORMAT = StoredFormat.of(HubDates.class);

    public static HubDates of(HubCalendar calendar, int dueDays) {
        return new HubDates(
                calendar.dateColumn(),
                calendar.periodsAhead(),
                calendar.roundDay(),
                calendar.targetDay(),
                calendar.firstHorizon(),
                dueDays);
    }

    public HubCalendar calendar() {
        return new HubCalendar(dateColumn, periodsAhead, roundDay, targetDay, firstHorizon);
    }

    /** The end of the last day for the files of this origin's round. */
    public Instant deadline(Period origin, ZoneId zone) {
        return calendar()
                .roundDate(origin)
                .plusDays(dueDays + 1L)
                .atStartOfDay(zone)
                .toInstant();
    }
}
