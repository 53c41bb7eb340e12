package org.nstar.engine.score;

import java.util.Arrays;
import java.util.List;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;

/** How one forecaster's distributions have fared, as means over those that were added. For one thread. */
public final class ScoreCard {
    /** The central intervals whose coverage is counted. */
    public static final List<Double> INTERVALS = List.of(0.5, 0.8, 0.95);

    private static final double[][] ENDS = {{0.25, 0.75}, {0.1, 0.9}, {0.025, 0.975}};

    private final int[] covered = new int[ENDS.length];
    private final double[] below = new double[Levels.DECILES.size()];
    private int count;
    private double intervalScores;
    private int binned;
    private double rankedScores;

    /**
     * Scores one forecast.
     *
     * @param levels over which the weighted interval score is taken
     * @param edges between the bins that were asked for; none if there were no bins
     */
    public void add(Distribution forecast, List<Double> levels, List<Double> edges, double outcome) {
        count++;
        intervalScores += DistributionScores.quantileLoss(forecast, levels, outcome);
        if (!edges.isEmpty()) {
            binned++;
            rankedScores += DistributionScores.rankedProbability(forecast, edges, outcome);
        }
        for (int i = 0; i < ENDS.length; i++) {
            covered[i] += outcome >= forecast.quantile(ENDS[i][0]) && outcome <= forecast.quantile(ENDS[i][1]) ? 1 : 0;
        }
        // An outcome that had a chance of its own, as a count has, is spread over the levels that it spans.
        double from = forecast.probabilityBelow(outcome);
        double to = 1 - forecast.probabilityAbove(outcome);
        for (int i = 0; i < below.length; i++) {
            double level = Levels.DECILES.get(i);
            below[i] += level >= to ? 1 : level <= from ? 0 : (level - from) / (to - from);
        }
    }

    public int count() {
        return count;
    }

    /** In the outcome's unit; lower is better. NaN, as are the others, while there is nothing to average. */
    public double weightedIntervalScore() {
        return intervalScores / count;
    }

    /** Over the rounds that asked for bins; lower is better. */
    public double rankedProbabilityScore() {
        return rankedScores / binned;
    }

    /** The share of outcomes within each of {@link #INTERVALS}, ends included. */
    public List<Double> coverage() {
        return Arrays.stream(covered).mapToObj(hits -> (double) hits / count).toList();
    }

    /** The share of outcomes below each of {@link Levels#DECILES}, which for a calibrated forecaster is that level. */
    public List<Double> calibration() {
        return Arrays.stream(below).mapToObj(sum -> sum / count).toList();
    }
}
