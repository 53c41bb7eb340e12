package org.nstar.engine.combine;

import java.util.Arrays;

/**
 * MLpol: weights by how much the combination regrets not having followed each forecaster, with a learning rate for
 * each. The absent gather no regret.
 */
final class MlPol implements WeightingRule.Weighting {
    private final double[] regrets;
    private final double[] squaredRegrets;
    private final boolean[] seen;
    private double largestSquare;

    MlPol(ForecastHistory past) {
        regrets = new double[past.forecasters()];
        squaredRegrets = new double[past.forecasters()];
        seen = new boolean[past.forecasters()];
        for (int round = 0; round < past.rounds(); round++) {
            int[] who = past.presentIn(round);
            double[] forecasts = past.forecasts(round, who);
            double combined = byRegret(who).applyTo(forecasts);
            for (int i = 0; i < who.length; i++) {
                double regret = 2 * (combined - past.outcome(round)) * (combined - forecasts[i]);
                regrets[who[i]] += regret;
                squaredRegrets[who[i]] += regret * regret;
                largestSquare = Math.max(largestSquare, regret * regret);
                seen[who[i]] = true;
            }
        }
    }

    @Override
    public Weights among(int[] who, double[] forecasts) {
        return Weights.admittingNewcomers(who, i -> seen[i], this::byRegret);
    }

    private Weights byRegret(int[] who) {
        return Weights.proportionalTo(Arrays.stream(who)
                .mapToDouble(
                        i -> regrets[i] > 0 && largestSquare > 0 ? regrets[i] / (largestSquare + squaredRegrets[i]) : 0)
                .toArray());
    }
}
