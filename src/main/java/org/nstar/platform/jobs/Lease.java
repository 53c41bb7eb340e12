package org.nstar.platform.jobs;

import java.util.UUID;

/**
 * One node's attempt at a job.
 *
 * @param attempt counts from 1 after each success
 * @param crashes how many of the earlier attempts ended with their node
 */
public record Lease(JobKind kind, long subject, UUID token, int attempt, int crashes) {
    public static final int MOST_CRASHES = 3;

    /** Whether the work itself seems to bring nodes down, and so must not be tried again. */
    public boolean keepsCrashing() {
        return crashes >= MOST_CRASHES;
    }
}
