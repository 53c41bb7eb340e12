package org.nstar.format.series;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nstar.format.table.Stamp;

/**
 * The time that a list of sales covers. It is the same for all of its series, and reaches a little past its first and
 * last sale where days without one are usual.
 *
 * @param first the earliest stamp in the file
 * @param from the first day that is covered
 * @param weekends whether there are sales at weekends
 */
record SalesSpan(Stamp first, Stamp last, LocalDate from, LocalDate to, boolean weekends) {
    /** An unfinished period could settle a round, so the end reaches only as far as one pause in twenty. */
    private static final double USUAL_PAUSE = 0.95;

    static SalesSpan of(RowTimes rowTimes) {
        Set<Stamp> stamps = rowTimes.counts().keySet();
        Stamp first = Collections.min(stamps, Comparator.comparing(Stamp::day));
        Stamp last = Collections.max(stamps, Comparator.comparing(Stamp::day));
        List<LocalDate> days = rowTimes.isDaily() ? rowTimes.days() : List.of();
        boolean weekends = days.stream().anyMatch(Reduction::isWeekend);
        long[] pauses = IntStream.range(1, days.size())
                .mapToLong(i -> days.get(i - 1)
                        .plusDays(1)
                        .datesUntil(days.get(i))
                        .filter(day -> weekends || !Reduction.isWeekend(day))
                        .count())
                .sorted()
                .toArray();
        long longest = pauses.length == 0 ? 0 : pauses[pauses.length - 1];
        long usual = pauses.length == 0 ? 0 : pauses[(int) (USUAL_PAUSE * (pauses.length - 1))];
        return new SalesSpan(
                first,
                last,
                first.day().minusDays(Math.min(longest, 2 * usual + 1)),
                last.day().plusDays(usual),
                weekends);
    }
}
