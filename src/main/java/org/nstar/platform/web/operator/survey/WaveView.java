package org.nstar.platform.web.operator.survey;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.wave.ItemGain;
import org.nstar.platform.account.Person;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.wave.ItemOverride;
import org.nstar.platform.forecasting.round.Alerts;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.report.WaveStatus;

/**
 * All that a wave's page shows around its ranking.
 *
 * @param leading a round that is as little advanced as the wave, and says what its machine is doing
 * @param skipped sentences on the numbers that got no round
 */
public record WaveView(
        Survey survey,
        WaveStatus status,
        Round leading,
        WaveGains.Totals totals,
        List<WaveProgress.Reply> replies,
        List<String> skipped,
        List<Alerts.Brief> revised,
        Optional<WaveProgress.Outside> outside) {
    /** An item in the ranking. */
    public record Line(
            WaveGains.Ranked ranked,
            SurveyItem item,
            @Nullable Person owner,
            @Nullable ItemOverride choice) {
        public ItemGain expected() {
            return ranked.expected();
        }

        public String why() {
            ItemGain expected = expected();
            if (choice == ItemOverride.DROP) {
                return "You dropped it.";
            }
            if (choice != null && expected.n() > 0) {
                return "You added it.";
            }
            return expected.sentence(owner != null);
        }
    }

    public String path() {
        return survey.operatorPath() + "/waves/" + status.id();
    }

    public long awaited() {
        return replies.stream().filter(WaveProgress.Reply::isAwaited).count();
    }

    /** Whether the fund ran out just above this line. */
    public boolean isFirstUnfunded(Line line) {
        return line.ranked().rank() == totals.firstUnfunded();
    }
}
