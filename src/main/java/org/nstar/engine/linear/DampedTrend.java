package org.nstar.engine.linear;

import java.util.function.IntToDoubleFunction;

/** Exponential smoothing of a level and a trend that fades. It suits noisy levels and needs little history. */
public final class DampedTrend {
    private static final double[] LEVEL_GAINS = {1, 0.6, 0.3, 0.1};
    /** Per stride, as is the fading. */
    private static final double[] TREND_GAINS = {0.03, 0.1, 0.3, 0.6};

    private static final double[] FADINGS = {0, 0.03, 0.15, 0.6};

    private DampedTrend() {}

    /** The forecast move from each origin, with the gains that would have erred least over the horizon. */
    public static IntToDoubleFunction fit(SeasonallyAdjusted series, int until) {
        double[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (double levelGain : LEVEL_GAINS) {
            for (double trendGain : TREND_GAINS) {
                for (double fading : FADINGS) {
                    double[] moves =
                            moves(series, until, levelGain, trendGain / series.stride(), 1 - fading / series.stride());
                    double loss = loss(series, moves);
                    if (loss < least) {
                        least = loss;
                        best = moves;
                    }
                }
            }
        }
        double[] chosen = best;
        return origin -> chosen[origin - series.first()];
    }

    private static double[] moves(
            SeasonallyAdjusted series, int until, double levelGain, double trendGain, double damping) {
        double reach = 0;
        for (int ahead = 0; ahead < series.horizon(); ahead++) {
            reach = damping * (1 + reach);
        }
        double[] moves = new double[until - series.first() + 1];
        double level = series.level(series.first());
        double trend = 0;
        for (int i = 1; i < moves.length; i++) {
            double seen = series.level(series.first() + i);
            double surprise = seen - level - damping * trend;
            // Plain means take over from the gains at the start, so that the first state does not linger.
            double correction = Math.max(levelGain, 2.0 / (i + 1)) * surprise;
            level += damping * trend + correction;
            trend = damping * trend + Math.max(trendGain, 1.0 / i) * correction;
            moves[i] = level + reach * trend - seen;
        }
        return moves;
    }

    private static double loss(SeasonallyAdjusted series, double[] moves) {
        double loss = 0;
        for (int t = series.first() + 1; t + series.horizon() <= series.last(); t++) {
            loss += Math.abs(moves[t - series.first()] - series.move(t)) / series.volatility(t);
        }
        return loss;
    }
}
