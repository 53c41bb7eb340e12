package org.nstar.engine.structural;

import java.util.function.IntUnaryOperator;

/**
 * One model's belief about a series' hidden parts, updated period by period. A value is the sum of the line, the level,
 * its season's effect and noise. Variances are in the units of the {@link Trend}.
 */
final class KalmanFilter {
    private static final int TREND_PARTS = 4;
    private static final double UNKNOWN = 1e6;

    private final Trend trend;
    private final double seasonStep;
    private final double[][] likeness;
    /** The seasons' effects come first, if there are any, and these four after them. */
    private final int line;

    private final int drift;
    private final int level;
    private final int slope;
    private final double[] state;
    /** A season's row stops at the diagonal, which halves the work. The other rows are whole. */
    private final double[][] covariance;

    private final double[] shared;

    KalmanFilter(Trend trend, Seasons seasons, int year) {
        this.trend = trend;
        seasonStep = seasons.step();
        likeness = Seasons.likeness(year);
        line = seasons.size() > 0 ? year : 0;
        drift = line + 1;
        level = line + 2;
        slope = line + 3;
        state = new double[line + TREND_PARTS];
        shared = new double[state.length];
        covariance = new double[state.length][];
        for (int i = 0; i < state.length; i++) {
            covariance[i] = new double[i < line ? i + 1 : state.length];
            for (int j = 0; i < line && j <= i; j++) {
                covariance[i][j] = seasons.size() * likeness[i][j];
            }
        }
        covariance[line][line] = UNKNOWN;
        covariance[drift][drift] = trend.drift();
        covariance[slope][slope] = trend.slope();
        if (trend.reversion() < 1) {
            covariance[level][level] = trend.step() / (1 - trend.reversion() * trend.reversion());
        }
    }

    boolean isSeasonal() {
        return line > 0;
    }

    /** Moves on by one period. */
    void advance() {
        advance(state);
        for (int i = line; i < state.length; i++) {
            advance(covariance[i]);
        }
        double[] lines = covariance[line];
        double[] drifts = covariance[drift];
        double[] levels = covariance[level];
        double[] slopes = covariance[slope];
        for (int j = 0; j < state.length; j++) {
            lines[j] += drifts[j];
            levels[j] = trend.reversion() * levels[j] + slopes[j];
            slopes[j] *= trend.persistence();
        }
        levels[level] += trend.step();
        slopes[slope] += trend.slopeStep();
    }

    private void advance(double[] parts) {
        parts[line] += parts[drift];
        parts[level] = trend.reversion() * parts[level] + parts[slope];
        parts[slope] *= trend.persistence();
    }

    /** Of the present period's value. */
    double mean(int season) {
        return observed(state, season);
    }

    double variance(int season) {
        double[] lines = covariance[line];
        double[] levels = covariance[level];
        double seasonal = isSeasonal() ? lines[season] + levels[season] + covariance[season][season] : 0;
        return observed(lines, season) + observed(levels, season) + seasonal + trend.noise();
    }

    private double observed(double[] parts, int season) {
        return parts[line] + parts[level] + (isSeasonal() ? parts[season] : 0);
    }

    /** Allows that the level has jumped. */
    void loosenLevel(double variance) {
        covariance[level][level] += variance;
    }

    void loosenSeason(int season, double variance) {
        covariance[season][season] += variance;
    }

    /**
     * Learns from the present period's error, which had this variance, and lets the seasons change. A gap is no error,
     * of infinite variance.
     */
    void update(int season, double error, double variance) {
        double precision = 1 / variance;
        for (int i = 0; i < state.length; i++) {
            shared[i] = covariance[line][i] + covariance[level][i] + (isSeasonal() ? between(i, season) : 0);
            state[i] += shared[i] * precision * error;
        }
        for (int i = 0; i < line; i++) {
            double gain = shared[i] * precision;
            double[] row = covariance[i];
            double[] alike = likeness[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += seasonStep * alike[j] - gain * shared[j];
            }
        }
        for (int i = line; i < state.length; i++) {
            double[] row = covariance[i];
            for (int j = 0; j < row.length; j++) {
                row[j] -= shared[i] * shared[j] * precision;
            }
        }
    }

    private double between(int i, int j) {
        return i < j ? covariance[j][i] : covariance[i][j];
    }

    /** A weighted sum of later values, as a sum of the present parts and of what is yet to happen. */
    final class Projection {
        private final double[] loadings = new double[state.length];
        /** The parts that count: the trend's, and then seasons. */
        private final int[] used = new int[state.length];

        private int count;
        private double unforeseeable;
        private double driftLost;

        /**
         * @param weights by periods ahead, as is {@code seasonOf}
         * @param fading the share of the line's rise that is expected to last a period
         */
        Projection(double[] weights, IntUnaryOperator seasonOf, double fading) {
            double seasonal = 0;
            double faded = 0;
            for (int ahead = weights.length - 1; ahead >= 1; ahead--) {
                double weight = weights[ahead];
                if (weight != 0 && isSeasonal()) {
                    int season = seasonOf.applyAsInt(ahead);
                    for (int other = 0; other < line; other++) {
                        seasonal += 2 * weight * likeness[season][other] * loadings[other];
                    }
                    seasonal += weight * weight;
                    loadings[season] += weight;
                }
                loadings[line] += weight;
                loadings[level] += weight;
                unforeseeable += seasonal * seasonStep
                        + weight * weight * trend.noise()
                        + loadings[level] * loadings[level] * trend.step()
                        + loadings[slope] * loadings[slope] * trend.slopeStep();
                loadings[drift] += loadings[line];
                faded = fading * (faded + loadings[line]);
                loadings[slope] = trend.persistence() * loadings[slope] + loadings[level];
                loadings[level] *= trend.reversion();
            }
            driftLost = loadings[drift] - faded;
            for (int i = slope; i >= 0; i--) {
                if (loadings[i] != 0) {
                    used[count++] = i;
                }
            }
        }

        double mean() {
            double mean = -driftLost * state[drift];
            for (int i = 0; i < count; i++) {
                mean += loadings[used[i]] * state[used[i]];
            }
            return mean;
        }

        double variance() {
            double variance = unforeseeable;
            for (int i = 0; i < count; i++) {
                double[] row = covariance[used[i]];
                double sum = loadings[used[i]] * row[used[i]];
                for (int j = i + 1; j < count; j++) {
                    sum += 2 * loadings[used[j]] * row[used[j]];
                }
                variance += loadings[used[i]] * sum;
            }
            return variance;
        }

        /** For a single later value: moves it to another season. */
        void moveTo(int season) {
            if (isSeasonal()) {
                used[count - 1] = season;
                loadings[season] = 1;
            }
        }
    }
}
