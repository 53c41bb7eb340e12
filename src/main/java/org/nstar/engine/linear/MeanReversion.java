package org.nstar.engine.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** ARMA(1,1) on the levels themselves, for a series that keeps returning to its mean, as counts and rates of change do. */
public final class MeanReversion {
    /** Twice the 5% point of Dickey and Fuller's n(1 - rho), since squared changes over the variance are twice that. */
    private static final double EVIDENCE = 28;

    private MeanReversion() {}

    /** The forecast move from each origin; NaN if the series may as well be a trend or a random walk. */
    public static IntToDoubleFunction fit(SeasonallyAdjusted series, int until) {
        double[] levels = IntStream.rangeClosed(series.first(), until)
                .mapToDouble(t -> series.level(t) - series.level(series.last()))
                .toArray();
        double[] training = Arrays.copyOf(levels, series.last() - series.first() + 1);
        if (StatUtils.sumSq(series.steps(series.last(), 1)) <= EVIDENCE * StatUtils.variance(training)) {
            return origin -> Double.NaN;
        }
        ArmaModel model = ArmaModel.fit(training);
        return origin -> {
            double[] known = Arrays.copyOf(levels, origin - series.first() + 1);
            double level = model.sumOfNext(known, series.horizon()) - model.sumOfNext(known, series.horizon() - 1);
            return level - known[known.length - 1];
        };
    }
}
