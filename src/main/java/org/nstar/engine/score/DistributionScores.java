package org.nstar.engine.score;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.nstar.engine.distribution.Distribution;

/** Scores of forecasts that state their own uncertainty. */
public final class DistributionScores {
    private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);
    private static final int SLICES = 500;
    private static final List<Double> EVEN_LEVELS =
            IntStream.range(0, SLICES).mapToObj(i -> (i + 0.5) / SLICES).toList();

    private DistributionScores() {}

    /**
     * Twice the pinball loss, averaged over the levels, in the outcome's unit. At the median it is the absolute error,
     * and over a hub's levels its weighted interval score.
     */
    public static double quantileLoss(Distribution forecast, Collection<Double> levels, double outcome) {
        double sum = 0;
        for (double level : levels) {
            double excess = outcome - forecast.quantile(level);
            sum += 2 * Math.max(level * excess, (level - 1) * excess);
        }
        return sum / levels.size();
    }

    /**
     * The ranked probability score: over the bins' finite edges, the sum of the squared gaps between the chance of less
     * than the edge and whether the outcome was. Lower is better.
     */
    public static double rankedProbability(Distribution forecast, List<Double> edges, double outcome) {
        double sum = 0;
        for (double edge : edges) {
            double gap = forecast.probabilityBelow(edge) - (outcome < edge ? 1 : 0);
            sum += gap * gap;
        }
        return sum;
    }

    /** As above, for one probability for each of the bins, whose ends are open. They may be in any unit. */
    public static double rankedProbability(List<Double> probabilities, List<Double> edges, double outcome) {
        double total = probabilities.stream().mapToDouble(chance -> chance).sum();
        double below = 0;
        double sum = 0;
        for (int i = 0; i < edges.size(); i++) {
            below += probabilities.get(i) / total;
            double gap = below - (outcome < edges.get(i) ? 1 : 0);
            sum += gap * gap;
        }
        return sum;
    }

    /** The continuous ranked probability score, which is the quantile loss over all levels; to about four digits. */
    public static double crps(Distribution forecast, double outcome) {
        return quantileLoss(forecast, EVEN_LEVELS, outcome);
    }

    /**
     * The continuous ranked probability score of a normal distribution, in the outcome's unit; lower is better. With
     * no variance it is the absolute error.
     */
    public static double crps(double mean, double variance, double outcome) {
        if (variance < 0) {
            throw new IllegalArgumentException("A variance cannot be " + variance);
        }
        if (variance == 0) {
            return Math.abs(mean - outcome);
        }
        double deviation = Math.sqrt(variance);
        double z = (outcome - mean) / deviation;
        if (Double.isNaN(z)) {
            return Double.NaN;
        }
        return deviation
                * (z * (2 * STANDARD.cumulativeProbability(z) - 1) + 2 * STANDARD.density(z) - 1 / Math.sqrt(Math.PI));
    }
}
