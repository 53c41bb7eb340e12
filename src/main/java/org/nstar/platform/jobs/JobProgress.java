package org.nstar.platform.jobs;

import java.time.Duration;
import java.util.Optional;
import org.nstar.engine.Words;
import org.nstar.platform.db.Row;

/**
 * What long work is doing.
 *
 * @param fraction of this step, from 0 to 1
 * @param elapsed since the attempt began
 */
public record JobProgress(String step, double fraction, Duration elapsed) {
    /** The columns that {@link #read} needs, from {@code job j}. */
    public static final String COLUMNS = "j.step, j.fraction, extract(epoch from now() - j.started_at)::int as elapsed";

    public static Optional<JobProgress> read(Row row) {
        return row.findString("step")
                .map(step -> new JobProgress(
                        step,
                        row.getDouble("fraction"),
                        Duration.ofSeconds(row.findLong("elapsed").orElse(0L))));
    }

    /** As in {@code 3 minutes}. */
    public String elapsedInWords() {
        if (elapsed.toSeconds() < 120) {
            return Words.counted(elapsed.toSeconds(), "second");
        }
        return elapsed.toMinutes() < 120
                ? Words.counted(elapsed.toMinutes(), "minute")
                : Words.counted(elapsed.toHours(), "hour");
    }
}
