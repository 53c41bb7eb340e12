package org.nstar.engine.structural;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nstar.engine.series.Series;
import org.nstar.engine.structural.FittedModel.Estimate;

/**
 * Models move in units of the series' noise, so in a short, noisy history nothing rules out that sales multiply within
 * a year. This makes such models unlikely. It fades as the history grows, and is nothing for one that moves one way.
 */
final class ShortHistoryPrior {
    private static final int LONG_ENOUGH = 24;
    private static final double STRENGTH = 4;

    /** Over the span on which models are judged, as a share of the series' mean. */
    private static final double USUAL_MOVE = 0.3;

    private final ScaledSeries series;
    private final double mean;
    private final double power;

    ShortHistoryPrior(Series history, ScaledSeries series) {
        this.series = series;
        double[] known =
                Arrays.stream(history.toArray()).filter(Double::isFinite).toArray();
        mean = Arrays.stream(known).average().orElseThrow();
        double shortness = 1 - (double) history.length() / Math.min(2 * series.seasons, LONG_ENOUGH);
        // A series that can be negative has no size to measure a move by.
        power = shortness > 0 && Arrays.stream(known).allMatch(value -> value >= 0)
                ? STRENGTH * shortness * zigzag(known)
                : 0;
    }

    /** The share of the way travelled that led nowhere. */
    private static double zigzag(double[] values) {
        double travelled = IntStream.range(1, values.length)
                .mapToDouble(t -> Math.abs(values[t] - values[t - 1]))
                .sum();
        return 1 - Math.abs(values[values.length - 1] - values[0]) / travelled;
    }

    /** The logarithm of the model's weight before its record is seen. */
    double logWeight(FittedModel model) {
        if (!(power > 0)) {
            return 0;
        }
        Estimate next = model.estimate(FittedModel.only(1));
        Estimate later = model.estimate(FittedModel.only(series.longHorizon()));
        double rise = later.mean() - next.mean();
        double unit = series.unit * series.scale.stretch(mean) / (USUAL_MOVE * mean);
        return -power * StrictMath.log1p(unit * unit * (rise * rise + Math.max(0, later.variance() - next.variance())));
    }
}
