package org.nstar.platform.report;

import java.time.Instant;
import java.util.Optional;
import org.nstar.engine.series.Period;

/**
 * How a wave stands. Only its id, origin and times are for visitors, and those once it {@link #hasForecasts}.
 *
 * @param origin of its first round
 * @param sendsAt until when its plan waits
 * @param isWorking whether the machine or the policy has yet to finish with it
 * @param replies how many of its {@code tasks} are answered
 * @param problem why a step fails, or why it was skipped
 */
public record WaveStatus(
        long id,
        Stage stage,
        Period origin,
        Instant openedAt,
        Instant closesAt,
        Optional<Instant> sendsAt,
        boolean isWorking,
        boolean hasForecasts,
        int tasks,
        int replies,
        Optional<String> problem) {
    /** That of its least advanced round. */
    public enum Stage {
        PLANNING,
        COLLECTING,
        CLOSED,
        PUBLISHED,
        SKIPPED
    }

    public boolean isPlanning() {
        return stage == Stage.PLANNING;
    }

    public boolean isCollecting() {
        return stage == Stage.COLLECTING;
    }

    public boolean isReviewable() {
        return stage == Stage.COLLECTING || stage == Stage.CLOSED;
    }
}
