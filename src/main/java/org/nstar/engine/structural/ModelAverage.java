package org.nstar.engine.structural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.TargetWindow;
import org.nstar.engine.structural.FittedModel.Estimate;

/** Many models of a series on one scale, weighted by their scores, but more evenly than Bayes' rule would. */
final class ModelAverage {
    private static final double NEGLIGIBLE = 0.02;
    /** At {@link Levels#FINE}: Student's t with six degrees of freedom, scaled to the normal's 80% interval. */
    private static final double[] ERRORS = errors(new TDistribution(null, 6));

    private final ScaledSeries series;
    private final List<FittedModel> models = new ArrayList<>();
    private final double[] weights;
    private final double score;

    ModelAverage(Series history, ValueScale scale) {

        series = new ScaledSeries(history, scale);
        List<Trend> trends = Trend.plausible(series.seasons, scale);
        List<Seasons> seasons = likelySeasons(trends.size());
        List<FittedModel> all = IntStream.range(0, trends.size())
                .mapToObj(i -> new FittedModel(series, trends.get(i), seasons.get(i)))
                .toList();
        ShortHistoryPrior prior = new ShortHistoryPrior(history, series);
        double trust = trust(series.values.length);
        double[] scores = all.stream()
                .mapToDouble(model -> model.score() + prior.logWeight(model) / trust)
                .toArray();
        double[] shares = shares(scores, trust);
        int[] kept = IntStream.range(0, shares.length)
                .filter(i -> shares[i] * shares.length > NEGLIGIBLE)
                .toArray();
        double total = IntStream.of(kept).mapToDouble(i -> shares[i]).sum();
        IntStream.of(kept).forEach(i -> models.add(all.get(i)));
        weights = IntStream.of(kept).mapToDouble(i -> shares[i] / total).toArray();

        score = IntStream.of(kept)
                .mapToDouble(i -> shares[i] / total * scores[i])
                .sum();
    }

    private static double[] errors(TDistribution shape) {
        double stretch = Levels.normalScore(0.9) / shape.inverseCumulativeProbability(0.9);
        return Levels.FINE.stream()
                .mapToDouble(level -> stretch * shape.inverseCumulativeProbability(level))
                .toArray();
    }

    /** The power of a likelihood. However long the history, it counts as at most 36 periods, since no model is true. */
    static double trust(int periods) {
        return 36.0 / (60 + periods);
    }

    /** So many choices of seasons, each as often as it is likely. */
    private List<Seasons> likelySeasons(int count) {
        if (series.seasons == 1 || series.values.length <= series.seasons + 2) {
            return Collections.nCopies(count, Seasons.NONE);
        }
        List<Seasons> options = Seasons.plausible(series.seasons);
        List<Trend> pilots = Trend.pilots(series.seasons);
        double[] scores = options.stream()
                .mapToDouble(seasons -> pilots.stream()
                        .mapToDouble(trend -> new FittedModel(series, trend, seasons).score())
                        .max()
                        .orElseThrow())
                .toArray();

        double[] shares = shares(scores, 0.7);
        Arrays.parallelPrefix(shares, Double::sum);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    int found = Arrays.binarySearch(shares, (i + 0.5) / count);
                    return options.get(found < 0 ? -found - 1 : found).varied(i);
                })
                .toList();
    }

    /** In proportion to the likelihoods, raised to a power. */
    static double[] shares(double[] scores, double power) {
        double best = Arrays.stream(scores).max().orElseThrow();
        double[] weights = Arrays.stream(scores)
                .map(score -> StrictMath.exp(power * (score - best)))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Comparable between scales. */
    double score() {
        return score;
    }

    /**
     * A target's quantiles at {@link Levels#FINE}. Its error is a weighted sum of those of its periods, whose variance
     * the models know; each quantile is its value when the periods that it is about all move alike by that much.
     */
    double[] quantiles(TargetWindow window, IntToDoubleFunction known, Bounds bounds) {
        ValueScale scale = series.scale;
        Estimate[] periods = new Estimate[window.last() + 1];
        for (int ahead = 1; ahead <= window.last(); ahead++) {
            if (window.reads(ahead)) {
                periods[ahead] = estimate(FittedModel.only(ahead));
            }
        }
        double shared = window.target().isFromOrigin()
                ? periods[window.last()].variance()
                : sharedVariance(window, known, periods, bounds);
        double[] centres = new double[periods.length];
        for (int ahead = 1; ahead <= window.last(); ahead++) {
            if (window.reads(ahead)) {
                // What the periods do not share evens out in a sum, but raises it where errors are skewed.
                double own = window.first() == window.last()
                        ? 0
                        : periods[ahead].variance() - (ahead < window.first() ? 0 : shared);
                double mean = periods[ahead].mean();
                centres[ahead] = own > 0
                        ? scale.of((scale.value(mean, -Math.sqrt(own)) + scale.value(mean, Math.sqrt(own))) / 2)
                        : mean;
            }
        }
        return Arrays.stream(ERRORS)
                .map(error -> window.valueOn(ahead -> ahead <= 0
                        ? known.applyAsDouble(ahead)
                        : bounds.clamp(
                                scale.value(centres[ahead], ahead < window.first() ? 0 : error * Math.sqrt(shared)))))
                .toArray();
    }

    /** Of the one move of all the target's unknown periods that would err as much as the target does. */
    private double sharedVariance(TargetWindow window, IntToDoubleFunction known, Estimate[] periods, Bounds bounds) {
        IntToDoubleFunction path = ahead ->
                ahead <= 0 ? known.applyAsDouble(ahead) : bounds.clamp(series.scale.value(periods[ahead].mean(), 0));
        double[] slopes = window.slopes(path);
        for (int ahead = 1; ahead < slopes.length; ahead++) {
            slopes[ahead] *= window.reads(ahead) ? series.scale.stretch(path.applyAsDouble(ahead)) + 1e-100 : 0;
        }
        double total = Arrays.stream(slopes, Math.max(1, window.first()), slopes.length)
                .sum();
        return estimate(Arrays.stream(slopes).map(slope -> slope / total).toArray())
                .variance();
    }

    /** On the scale. The mean is for weights that add up to 1. */
    private Estimate estimate(double[] byPeriod) {
        List<Estimate> parts =
                models.stream().map(model -> model.estimate(byPeriod)).toList();
        double mean = 0;
        for (int i = 0; i < weights.length; i++) {
            mean += weights[i] * parts.get(i).mean();
        }
        double deviation = 0;
        for (int i = 0; i < weights.length; i++) {
            double distance = parts.get(i).mean() - mean;
            deviation += weights[i] * Math.sqrt(parts.get(i).variance() + distance * distance) * series.unit;
        }
        // The heavy tails add to the variance, and a short history hides part of it.
        double caution = 0.9 * (1 + 3.0 / series.values.length);
        return new Estimate(series.offset + series.unit * mean, caution * deviation * deviation);
    }
}
