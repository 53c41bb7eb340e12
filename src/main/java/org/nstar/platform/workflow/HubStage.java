package org.nstar.platform.workflow;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.db.StoredFormat;

/**
 * One step of an imported hub, as stored until its turn.
 *
 * @param values those that came out since the step before
 * @param origin of the round that follows them, as its label; the last step may have none
 */
public record HubStage(List<Value> values, Optional<String> origin, List<Said> forecasts) {
    static final StoredFormat<HubStage> FORMAT = StoredFormat.of(HubStage.class);

    /** The period is given by its label. */
    public record Value(long seriesId, String period, double value) {}

    /** One team's quantiles, at nstar's own horizon. */
    public record Said(String team, long seriesId, int horizon, List<Double> levels, List<Double> quantiles) {
        Prediction prediction() {
            Distribution given = Distribution.ofQuantiles(levels, quantiles);
            return new Prediction(given.mean(), given.variance(), team).withDistribution(given);
        }
    }
}
