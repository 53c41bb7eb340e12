package org.nstar.engine.structural;

/**
 * One model run through a series, with the score of its forecasts on the way. The size of its errors is learned as it
 * goes, and a shock teaches it next to nothing about the trend.
 */
final class FittedModel {
    /** Of a weighted sum of values. */
    record Estimate(double mean, double variance) {}

    /** In standard deviations. */
    private static final double SHOCK = 2.5;
    /** One error counts as at most three deviations, wherever their size is learned. */
    private static final double LARGEST_SQUARE = 9;

    private static final double RECENT_SHARE = 0.7;
    /** A flat stretch does not prove that the series has stopped moving. */
    private static final double LEAST_VOLATILITY = 0.01;

    private static final double LONG_SCORE_WEIGHT = 0.7;
    /** The share of a steady rise that is expected to last a year. */
    private static final double YEARLY_FADING = 0.97;

    private final ScaledSeries series;
    private final Trend trend;
    private final KalmanFilter filter;
    private final double fading;
    private final Errors near = new Errors();
    private final Errors far = new Errors();
    /** By season, the direction in which a shock would belong to the season; 0 for none. */
    private final double[] suspected;

    private boolean shocked;
    private double recent = 1;
    private double usual = 1;
    private double errorsSeen = 2;

    FittedModel(ScaledSeries series, Trend trend, Seasons seasons) {
        this.series = series;
        this.trend = trend;
        filter = new KalmanFilter(trend, seasons, series.seasons);
        fading = StrictMath.pow(YEARLY_FADING, 1.0 / series.seasons);
        suspected = new double[series.seasons];
        run();
    }

    private void run() {
        double[] values = series.values;
        int span = series.longHorizon();
        KalmanFilter.Projection ahead = filter.new Projection(only(span), period -> 0, fading);
        filter.update(series.season(0), values[0], filter.variance(series.season(0)));
        for (int t = 1; t < values.length; t++) {
            filter.advance();
            if (Double.isNaN(values[t])) {
                filter.update(series.season(t), 0, Double.POSITIVE_INFINITY);
                continue;
            }
            learn(t);
            if (t + span < values.length && !Double.isNaN(values[t + span])) {
                ahead.moveTo(series.season(t + span));
                double error = values[t + span] - ahead.mean();
                double variance = ahead.variance() * volatility();
                far.add(error * error / variance, variance * series.stretches[t + span]);
            }
        }
    }

    /** The weights that pick one later value. */
    static double[] only(int ahead) {
        double[] weights = new double[ahead + 1];
        weights[ahead] = 1;
        return weights;
    }

    /**
     * A shock belongs to its season if that is new or had the like a year before, and to the level if it follows
     * another. Otherwise level and noise share it as they share any surprise.
     */
    private void learn(int t) {
        int season = series.season(t);
        double error = series.values[t] - filter.mean(season);
        double variance = filter.variance(season);
        double volatility = volatility();
        double square = error * error / (variance * volatility);
        near.add(square, variance * volatility * series.stretches[t]);

        double excess = variance * Math.max(0, square / (SHOCK * SHOCK) - 1);
        double direction = excess > 0 ? Math.signum(error) : 0;
        boolean firstYear = t < series.seasons;
        if (filter.isSeasonal() && (firstYear || direction == suspected[season])) {
            filter.loosenSeason(season, excess);
        } else {
            filter.loosenLevel(excess * (shocked ? 1 : trend.step()));
        }
        suspected[season] = firstYear ? -direction : direction;
        shocked = excess > 0;
        filter.update(season, error, variance + excess);

        // While the parts are barely known, an error says little about the usual size of errors.
        double weight = Math.min(1, 5 / variance);
        double size = Math.min(volatility * square, LARGEST_SQUARE * Math.max(volatility, 0.5));
        double memory = Math.max(10, 1.5 * series.seasons);
        errorsSeen += weight;
        recent += weight * (size - recent) / Math.min(errorsSeen, memory);
        usual += weight * (size - usual) / Math.min(errorsSeen, 8 * memory);
    }

    /** What turns the filter's variances into the series'. */
    private double volatility() {
        return RECENT_SHARE * recent + (1 - RECENT_SHARE) * usual + LEAST_VOLATILITY;
    }

    /** The logarithm of the likelihood of its near and far forecasts, but for a constant that all scales share. */
    double score() {
        return near.score() + LONG_SCORE_WEIGHT * far.score() / series.longHorizon();
    }

    /** Of a weighted sum of the values to come, by periods ahead. The variance heeds how its far forecasts fared. */
    Estimate estimate(double[] weights) {
        int end = series.values.length - 1;
        KalmanFilter.Projection sum = filter.new Projection(weights, ahead -> series.season(end + ahead), fading);
        double span = series.longHorizon();
        double asIfRight = 6 * span;
        double surprise = (far.squares + asIfRight) / (far.count + asIfRight);
        double reach = Math.min(1, (weights.length - 2) / (span - 1));
        return new Estimate(sum.mean(), sum.variance() * volatility() * (1 + 0.8 * reach * (surprise - 1)));
    }

    /** Forecasts' errors, scored by Student's t with five degrees of freedom. */
    private static final class Errors {
        private double logarithm;
        private double product = 1;
        private double squares;
        private int count;

        /** Multiplies while it can, since logarithms would take most of the time. */
        void add(double square, double variance) {
            double tail = 1 + Math.min(square, 1e12) / 5;
            double cube = tail * tail * tail;
            product *= variance * cube * cube;
            if (product > 1e100 || product < 1e-100) {
                logarithm += StrictMath.log(product);
                product = 1;
            }
            squares += Math.min(square, LARGEST_SQUARE);
            count++;
        }

        double score() {
            return -(logarithm + StrictMath.log(product)) / 2;
        }
    }
}
