package org.nstar.platform.fieldwork.task;

import org.nstar.engine.series.Target;
import org.nstar.platform.db.Row;

/**
 * One number of a task's form. It holds nothing that a forecaster may not see.
 *
 * @param targetIndex of the period of its series whose release completes the outcome
 */
public record AskedRound(
        long roundId,
        long questionId,
        long seriesId,
        Target target,
        int targetIndex,
        PlausibleRange plausible,
        BonusRule bonusRule) {
    /** The rounds of a task that have not ended. */
    static final String OF_TASK =
            "from task_item i join asked_round a using (wave_id, series_id) where i.task_id = ? and not a.ended order by a.round_id";

    static AskedRound read(Row row) {
        return new AskedRound(
                row.getLong("round_id"),
                row.getLong("question_id"),
                row.getLong("series_id"),
                row.getEnum("target", Target.class),
                row.getInt("target_index"),
                new PlausibleRange(row.getDouble("plausible_low"), row.getDouble("plausible_high")),
                new BonusRule(row.getDouble("bonus_scale")));
    }
}
