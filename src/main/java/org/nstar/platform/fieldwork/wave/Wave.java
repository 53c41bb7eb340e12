package org.nstar.platform.fieldwork.wave;

import java.time.Instant;
import org.nstar.platform.db.Row;

/**
 * One asking of a survey. It has the id of its first round, and holds nothing that a forecaster may not see.
 *
 * @param version of the survey's terms
 * @param closesAt the last moment for a response
 */
public record Wave(
        long id,
        long surveyId,
        int version,
        String title,
        Instant openedAt,
        Instant closesAt,
        int invitationHours,
        int claimMinutes) {
    /** What {@link #read} needs from {@code wave w}, beside a column {@code wave_id}. */
    public static final String COLUMNS =
            "w.survey_id, w.version, w.title, w.opened_at, w.closes_at, w.invitation_hours, w.claim_minutes";

    public static Wave read(Row row) {
        return new Wave(
                row.getLong("wave_id"),
                row.getLong("survey_id"),
                row.getInt("version"),
                row.getString("title"),
                row.getInstant("opened_at"),
                row.getInstant("closes_at"),
                row.getInt("invitation_hours"),
                row.getInt("claim_minutes"));
    }
}
