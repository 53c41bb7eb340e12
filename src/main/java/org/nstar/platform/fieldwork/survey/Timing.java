package org.nstar.platform.fieldwork.survey;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.OptionalInt;
import org.nstar.engine.series.Period;

/**
 * When a question's rounds open, close and are published.
 *
 * @param cadence a round for every so many periods, counted so that 3 months gives the quarters' ends
 * @param scheduledDay if present, a round opens that many days after its slot ends, and not on a release
 * @param answerDays a round closes so many days after the day it opens, at {@code closeTime} in {@code zone}
 * @param reviewHours between the close and publication, in which an operator can exclude a response
 * @param publishUnasked whether what nobody is asked for is published as soon as it is decided
 */
public record Timing(
        int cadence,
        OptionalInt scheduledDay,
        ZoneId zone,
        int answerDays,
        LocalTime closeTime,
        int reviewHours,
        boolean closeWhenFull,
        boolean publishUnasked) {

    /** A round on each release, open until 17:00 five days later, and published at once. */
    public static Timing usual(ZoneId zone) {
        return new Timing(1, OptionalInt.empty(), zone, 5, LocalTime.of(17, 0), 0, false, true);
    }

    public Timing with(OptionalInt day, int daysToAnswer, int hoursOfReview) {
        return new Timing(cadence, day, zone, daysToAnswer, closeTime, hoursOfReview, closeWhenFull, publishUnasked);
    }

    /** The latest slot at or before a period. */
    public Period slotBy(Period period) {
        return period.minus(Math.floorMod(period.index() + 1, cadence));
    }

    /** When the schedule opens a slot. */
    public Instant scheduled(Period slot) {
        return slot.lastDay()
                .plusDays(scheduledDay.orElseThrow())
                .atStartOfDay(zone)
                .toInstant();
    }

    public Instant closes(Instant opened) {
        return opened.atZone(zone)
                .toLocalDate()
                .plusDays(answerDays)
                .atTime(closeTime)
                .atZone(zone)
                .toInstant();
    }

    public Instant publishes(Instant closed) {
        return closed.plus(Duration.ofHours(reviewHours));
    }
}
