package org.nstar.platform.jobs;

import java.time.Duration;

/**
 * A kind of background work. It has at most one job for each subject.
 *
 * @param name as stored
 * @param lease how long a node may be silent before another takes over
 */
public record JobKind(String name, Duration lease) {
    /** For work that is over in moments, or that keeps its lease with a {@link Heartbeat}. */
    public static JobKind named(String name) {
        return new JobKind(name, Duration.ofSeconds(20));
    }

    /** An SQL condition: nothing holds back the job of this subject, which need not exist. */
    public String isFree(String subject) {
        return "not exists (select from job where kind = '" + name + "' and subject = " + subject + " and ("
                + Jobs.IS_DUE + ") is not true)";
    }
}
