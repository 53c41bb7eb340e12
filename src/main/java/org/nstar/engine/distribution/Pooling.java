package org.nstar.engine.distribution;

import java.util.Arrays;
import java.util.List;
import org.nstar.engine.Words;

/** Ways to make one distribution of several that count the same. */
public enum Pooling {
    /** The mean of the quantiles at each level, which keeps the members' width. */
    QUANTILE_MEAN,
    /** Their median, which no wild member can move far. */
    QUANTILE_MEDIAN,
    /** The mean of the probabilities, which widens the members by their disagreement. */
    LINEAR_POOL;

    public String label() {
        return Words.label(this);
    }

    /** Needs at least one member. */
    public Distribution of(List<Distribution> members) {
        if (this == LINEAR_POOL) {
            return Distribution.mixture(members);
        }
        return Distribution.tabulate(level -> {
            double[] values = members.stream()
                    .mapToDouble(member -> member.quantile(level))
                    .sorted()
                    .toArray();
            return this == QUANTILE_MEAN
                    ? Arrays.stream(values).sum() / values.length
                    : values[(values.length - 1) / 2] / 2 + values[values.length / 2] / 2;
        });
    }
}
