package org.nstar.engine.combine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries combiners out of sample: they learn from the first rounds of a table and combine the rest. A round never
 * learns from an outcome that was still to come.
 */
public final class Holdout {
    private final double[][] forecasts;
    private final double[] outcomes;
    private final int train;
    private final int horizon;
    private final boolean refit;

    /**
     * One combiner's work on the rounds after the training rounds.
     *
     * @param values one a round; NaN where nobody forecast
     * @param latest the last round's combination
     * @param fallbacks those of any round
     */
    @SuppressWarnings("ArrayRecordComponent") // Made afresh for each caller, who scores it as an array.
    public record Trial(double[] values, Combination latest, List<Fallback> fallbacks) {}

    /**
     * Takes a table like that of {@link ForecastHistory#of}, with rows of one length and a forecast after the first {@code
     * train}.
     *
     * @param horizon how many rounds later an outcome is known
     * @param refit whether to go on learning from the later rounds, or to hold what the first ones taught
     */
    public Holdout(double[][] forecasts, double[] outcomes, int train, int horizon, boolean refit) {
        this.forecasts = forecasts;
        this.outcomes = outcomes;
        this.train = train;
        this.horizon = horizon;
        this.refit = refit;
    }

    public Trial of(Combiner combiner) {
        double[] values = new double[outcomes.length - train];
        Arrays.fill(values, Double.NaN);
        List<Fallback> fallbacks = new ArrayList<>();
        Combiner.Learned learned = null;
        Combination latest = null;
        int learnedFrom = 0;
        for (int round = train; round < outcomes.length; round++) {
            if (ForecastHistory.present(forecasts[round]).length == 0) {
                continue;
            }
            int known = Math.max(0, Math.min(round - horizon + 1, refit ? round : train));
            if (learned == null || known > learnedFrom) {
                learned = combiner.learn(first(known));
                learnedFrom = known;
            }
            latest = learned.combine(forecasts[round]);
            values[round - train] = latest.value();
            fallbacks.addAll(latest.fallbacks());
        }
        if (latest == null) {
            throw new IllegalArgumentException("No forecast follows the " + train + " training rounds");
        }
        return new Trial(values, latest, fallbacks.stream().distinct().sorted().toList());
    }

    /** The track record of the first {@code rounds}. */
    public ForecastHistory first(int rounds) {
        return ForecastHistory.of(Arrays.copyOf(forecasts, rounds), Arrays.copyOf(outcomes, rounds))
                .widenedTo(forecasts[0].length);
    }
}
