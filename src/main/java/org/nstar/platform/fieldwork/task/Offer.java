package org.nstar.platform.fieldwork.task;

import java.time.Instant;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Row;

/** What a round asks of people. It holds nothing that a forecaster may not see. */
public record Offer(
        long roundId,
        long questionId,
        String title,
        Target target,
        Instant closesAt,
        int invitationHours,
        int claimMinutes,
        Yardstick yardstick) {

    static Offer read(Row row) {
        return new Offer(
                row.getLong("round_id"),
                row.getLong("question_id"),
                row.getString("title"),
                row.getEnum("target", Target.class),
                row.getInstant("closes_at"),
                row.getInt("invitation_hours"),
                row.getInt("claim_minutes"),
                new Yardstick(
                        row.getDouble("plausible_low"), row.getDouble("plausible_high"), row.getDouble("bonus_scale")));
    }
}
