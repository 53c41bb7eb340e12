package org.nstar.engine.combine;

import java.util.Arrays;

/**
 * Weights by how often a forecaster was among the best {@code share} by absolute error. The count is set against what
 * chance would have given in the same rounds, so that mere attendance earns nothing.
 */
record Outperformance(double share) implements WeightingRule {
    @Override
    public Weighting learn(ForecastHistory past) {
        double[] wins = new double[past.forecasters()];
        double[] byChance = new double[past.forecasters()];
        for (int round = 0; round < past.rounds(); round++) {
            int[] who = past.presentIn(round);
            if (who.length < 2) {
                continue;
            }
            double[] won = Ranks.smallest(
                    Arrays.stream(past.errors(round, who)).map(Math::abs).toArray(), share);
            double chance = Vectors.mean(won);
            for (int i = 0; i < who.length; i++) {
                wins[who[i]] += won[i];
                byChance[who[i]] += chance;
            }
        }
        return (who, forecasts) -> Weights.admittingNewcomers(
                who,
                i -> byChance[i] > 0,
                known -> Weights.proportionalTo(Arrays.stream(known)
                        .mapToDouble(i -> wins[i] / byChance[i])
                        .toArray()));
    }
}
