package org.nstar.platform.jobs;

import java.time.Duration;

/**
 * Work that every node looks for, on a thread of its own so that it waits for no other kind. A bean supplies one from
 * a {@code @Produces} method.
 *
 * @param pause between the end of one look and the next
 * @param look does what is due, outside any transaction, claiming it through {@link Jobs}
 */
public record Worker(String name, Duration pause, Runnable look) {
    public static Worker eachSecond(String name, Runnable look) {
        return new Worker(name, Duration.ofSeconds(1), look);
    }
}
