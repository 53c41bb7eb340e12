package org.nstar.engine.combine;

import java.util.List;
import org.nstar.engine.InvalidInputException;

/** A rule under its versioned name, learning from the latest {@code window} rounds. */
record NamedCombiner(String name, WeightingRule rule, int window) implements Combiner {
    @Override
    public Learned learn(ForecastHistory past) {
        WeightingRule.Weighting weighting = rule.learn(past.last(window));
        int forecasters = past.forecasters();
        return forecasts -> {
            if (forecasts.length != forecasters) {
                throw new IllegalArgumentException(
                        forecasts.length + " forecasts for a track record of " + forecasters + " forecasters");
            }
            return apply(weighting, forecasts);
        };
    }

    private static Combination apply(WeightingRule.Weighting weighting, double[] forecasts) {
        ForecastHistory.requireCombinable(forecasts);
        int[] who = ForecastHistory.present(forecasts);
        if (who.length == 0) {
            throw new InvalidInputException("There is nothing to combine. Give at least one forecast.");
        }
        double[] present = ForecastHistory.pick(forecasts, who);
        Weights weights = weighting.among(who, present);
        double[] everybody = new double[forecasts.length];
        for (int i = 0; i < who.length; i++) {
            everybody[who[i]] = weights.share(i);
        }
        return new Combination(
                weights.applyTo(present), weights.intercept(), everybody, List.copyOf(weights.fallbacks()));
    }
}
