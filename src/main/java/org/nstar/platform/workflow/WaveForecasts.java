package org.nstar.platform.workflow;

import java.util.List;
import java.util.Map;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.BonusRule;
import org.nstar.platform.fieldwork.task.PlausibleRange;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Round;

/**
 * What the machines say of a wave's pending rounds.
 *
 * @param items one for each series, with its rounds
 * @param failures why a round has no forecast, by its id
 * @param revisions of the series that were read, by their ids
 */
record WaveForecasts(List<List<Predicted>> items, Map<Long, String> failures, Map<Long, Long> revisions) {
    /**
     * One round, ready to be decided.
     *
     * @param machine the built-in machine's prediction, joined with those of the outside machines
     * @param past as far as the policy needs it beside the evidence, since a large wave's would not fit in memory
     */
    record Predicted(
            Round round,
            Question question,
            ForecastInput input,
            Prediction builtIn,
            Prediction machine,
            Prediction naive,
            QuestionEvidence evidence,
            List<PastRound> past) {
        AskedRound asked(String bonusRule) {
            Question.Subject subject = question().subject();
            return new AskedRound(
                    round().id(),
                    question().id(),
                    subject.seriesId(),
                    subject.target(),
                    subject.lastPeriod(round().origin()).index(),
                    PlausibleRange.around(naive(), subject.target()),
                    BonusRule.from(bonusRule, naive(), subject.target()));
        }
    }
}
