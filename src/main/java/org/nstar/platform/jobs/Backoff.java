package org.nstar.platform.jobs;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long a job waits after a failed attempt: twice as long each time, from {@code first} up to {@code longest}. */
public record Backoff(Duration first, Duration longest) {
    private static final int MOST_DOUBLINGS = 20;

    public Duration after(Lease failed) {
        return Collections.min(List.of(
                longest, first.multipliedBy(1L << Math.min(failed.attempt() - 1, MOST_DOUBLINGS))));
    }
}
