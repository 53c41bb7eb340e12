package org.nstar.platform.fieldwork.task;

import org.nstar.engine.distribution.Bins;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Row;
import org.nstar.platform.money.Money;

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
        BonusRule bonusRule,
        RoundFormat format) {
    /** The rounds of a task that have not ended. */
    static final String OF_TASK =
            "from task_item i join asked_round a using (wave_id, series_id) where i.task_id = ? and not a.ended order by a.round_id";

    /** In the usual format. Opening its task gives it that of its survey. */
    public AskedRound(
            long roundId,
            long questionId,
            long seriesId,
            Target target,
            int targetIndex,
            PlausibleRange plausible,
            BonusRule bonusRule) {
        this(roundId, questionId, seriesId, target, targetIndex, plausible, bonusRule, RoundFormat.USUAL);
    }

    /** What a response earns, of the largest bonus. The outcome is in the target's unit. */
    public Money bonus(Money largest, Response response, double outcome) {
        double asked = target.toAsked(outcome);
        if (!format.scoresDistribution()) {
            return bonusRule.bonus(largest, response.typed().doubleValue(), asked);
        }
        Distribution stated = response.belief().map(target::toAsked);
        if (!format.hasBins()) {
            return bonusRule.forQuantiles(
                    largest, stated, format.points().isEmpty() ? BonusRule.INTERVAL_LEVELS : format.points(), asked);
        }
        return BonusRule.forBins(
                largest,
                response.probabilities().isEmpty()
                        ? Bins.withOpenEnds(format.points()).probabilities(stated)
                        : response.probabilities(),
                format.points(),
                asked);
    }

    public static AskedRound read(Row row) {
        return new AskedRound(
                row.getLong("round_id"),
                row.getLong("question_id"),
                row.getLong("series_id"),
                row.getEnum("target", Target.class),
                row.getInt("target_index"),
                new PlausibleRange(row.getDouble("plausible_low"), row.getDouble("plausible_high")),
                new BonusRule(row.getDouble("bonus_scale")),
                RoundFormat.read(row));
    }
}
