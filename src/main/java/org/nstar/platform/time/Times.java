package org.nstar.platform.time;

import java.time.Instant;
import java.time.ZoneId;
import org.nstar.format.Messages;

/** Instants for people to read. */
public final class Times {

    private Times() {}

    /** As in {@code 9 Mar 2026, 17:00 EDT}. */
    public static String inWords(Instant instant, ZoneId zone) {
        return Messages.language().date("dateTime", instant.atZone(zone));
    }

    public static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    public static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
