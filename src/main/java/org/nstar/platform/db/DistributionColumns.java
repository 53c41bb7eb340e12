package org.nstar.platform.db;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.nstar.engine.distribution.Distribution;

/** A distribution in the array columns {@code levels} and {@code quantiles}, where SQL can read it too. */
public final class DistributionColumns {
    private DistributionColumns() {}

    public static Optional<Distribution> read(Row row) {
        List<Double> levels = row.getDoubles("levels");
        return levels.isEmpty()
                ? Optional.empty()
                : Optional.of(Distribution.ofQuantiles(levels, row.getDoubles("quantiles")));
    }

    /** Adds the parameters {@code :levels} and {@code :quantiles}. */
    public static Params with(Params others, Optional<Distribution> distribution) {
        Optional<SortedMap<Double, Double>> knots = distribution.map(Distribution::knots);
        return others.and("levels", knots.map(all -> array(all.keySet())))
                .and("quantiles", knots.map(all -> array(all.values())));
    }

    public static double[] array(Collection<Double> numbers) {
        return numbers.stream().mapToDouble(number -> number).toArray();
    }
}
