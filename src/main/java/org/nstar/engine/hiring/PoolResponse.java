package org.nstar.engine.hiring;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Panel;

/**
 * A response as the statistics see it: who, from which pool, and their number in the target's unit.
 *
 * @param stated the person's own distribution, in the same unit, if they gave one
 */
public record PoolResponse(String forecaster, String pool, double value, Optional<Distribution> stated) {
    public PoolResponse(String forecaster, String pool, double value) {
        this(forecaster, pool, value, Optional.empty());
    }

    public static PoolResponse of(Panel.Entry entry, String pool) {
        return new PoolResponse(
                entry.forecaster(),
                pool,
                entry.forecast(),
                Optional.of(entry.quantiles()).filter(given -> !given.isEmpty()).map(Distribution::ofQuantiles));
    }

    /** In another unit. The factor must be above zero. */
    public PoolResponse times(double factor) {
        return factor == 1
                ? this
                : new PoolResponse(
                        forecaster, pool, value * factor, stated.map(own -> own.map(number -> number * factor)));
    }

    /** NaN for no answers. */
    public static double mean(List<PoolResponse> responses) {
        double sum = 0;
        for (PoolResponse response : responses) {
            sum += response.value;
        }
        return sum / responses.size();
    }
}
