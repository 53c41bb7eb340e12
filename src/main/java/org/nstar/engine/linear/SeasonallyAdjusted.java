package org.nstar.engine.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;

/**
 * Levels without their seasons, as seen by a model that learns from those up to {@link #last} and then forecasts from
 * later origins. What it gives for an index depends on nothing after that index or {@code last}, whichever is later.
 */
public final class SeasonallyAdjusted {
    private static final int MOST_YEARS = 60;
    private static final int FEWEST_HORIZONS = 20;
    private static final int STRIDES_IN_A_HORIZON = 4;
    private static final double RECENT_SHARE = 0.75;
    /** Two standard deviations, in mean absolute deviations. */
    private static final double SHOCK = 2.5;

    private final int first;
    private final int last;
    private final int horizon;
    private final int memory;
    private final Seasonality seasonality;
    private final double[] levels;
    private final double[] volatility;

    /** @param until the latest origin that will be asked for */
    public SeasonallyAdjusted(double[] raw, int last, int until, Frequency frequency, int horizon) {
        this.last = last;
        this.horizon = horizon;
        memory = Math.max(4, Math.min(12, frequency.periodsPerYear()));
        first = Math.max(0, last - Math.max(MOST_YEARS * frequency.periodsPerYear(), FEWEST_HORIZONS * horizon));
        seasonality = new Seasonality(raw, last, frequency);
        levels = new double[until - first + 1];
        Arrays.setAll(levels, i -> raw[first + i] - seasonality.at(first + i));
        volatility = volatility(levels, last - first, stride());
    }

    private SeasonallyAdjusted(SeasonallyAdjusted original, double[] levels) {
        first = original.first;
        last = original.last;
        horizon = original.horizon;
        memory = original.memory;
        seasonality = original.seasonality;
        volatility = original.volatility;
        this.levels = levels;
    }

    /**
     * The same series with each change held within two deviations of the recent pace. The excess counts as a one-off
     * shift of the level, so a shock is neither learned from nor carried forward.
     */
    public SeasonallyAdjusted withoutShocks() {
        double pace = pace(Math.min(last, first + memory), memory);
        double usual = IntStream.rangeClosed(first + 2, last)
                        .mapToDouble(t -> Math.abs(pace(t, 1) - pace(t - 1, 1)))
                        .average()
                        .orElse(0)
                / Math.sqrt(2);
        double recent = usual;
        double[] tamed = levels.clone();
        for (int i = 1; i < levels.length; i++) {
            double surprise = levels[i] - levels[i - 1] - pace;
            double limit = SHOCK * (RECENT_SHARE * recent + (1 - RECENT_SHARE) * usual);
            double kept = Math.max(-limit, Math.min(limit, surprise));
            tamed[i] = tamed[i - 1] + pace + kept;
            pace += kept / memory;
            recent += (Math.abs(surprise) - recent) / (2 * memory);
        }
        return new SeasonallyAdjusted(this, tamed);
    }

    /** The size of recent surprises, drawn a little towards their usual size so that it never reaches zero. */
    private static double[] volatility(double[] levels, int last, int stride) {
        double[] surprises = new double[levels.length];
        for (int t = stride + 1; t < levels.length; t++) {
            int before = Math.min(t - stride, STRIDES_IN_A_HORIZON * stride);
            double expected = (levels[t - stride] - levels[t - stride - before]) * stride / before;
            surprises[t] = Math.abs(levels[t] - levels[t - stride] - expected);
        }
        double usual = Arrays.stream(surprises, 0, last + 1).average().orElseThrow();
        double floor = Math.max(1e-12 * Math.abs(levels[last]), 1e-100);
        double memory = Math.max(8, 2 * STRIDES_IN_A_HORIZON * stride);
        double recent = usual;
        double[] volatility = new double[levels.length];
        for (int t = 0; t < levels.length; t++) {
            recent += t > stride ? (surprises[t] - recent) / memory : 0;
            volatility[t] = RECENT_SHARE * recent + (1 - RECENT_SHARE) * usual + floor;
        }
        return volatility;
    }

    /** The earliest index in use; older levels say little about today's. */
    public int first() {
        return first;
    }

    /** The latest index to learn from. */
    public int last() {
        return last;
    }

    public int horizon() {
        return horizon;
    }

    /** The periods that models take as one step, so that every horizon is about four steps. */
    public static int strideFor(int horizon) {
        return Math.max(1, horizon / STRIDES_IN_A_HORIZON);
    }

    public int stride() {
        return strideFor(horizon);
    }

    public double level(int index) {
        return levels[index - first];
    }

    /** The move over the horizon that followed {@code origin}. */
    public double move(int origin) {
        return level(origin + horizon) - level(origin);
    }

    /** The mean change per period over the last {@code periods}, or over as many as there are; at least one. */
    public double pace(int origin, int periods) {
        int known = Math.min(periods, origin - first);
        return (level(origin) - level(origin - known)) / known;
    }

    /** The changes over every {@code stride} periods up to {@code origin}, oldest first. */
    public double[] steps(int origin, int stride) {
        return ArmaModel.steps(levels, origin - first, stride);
    }

    /** Above zero. */
    public double volatility(int origin) {
        return volatility[origin - first];
    }

    /** What the seasons add to a move from {@code origin}. */
    public double seasonalMove(int origin) {
        return seasonality.at(origin + horizon) - seasonality.at(origin);
    }
}
