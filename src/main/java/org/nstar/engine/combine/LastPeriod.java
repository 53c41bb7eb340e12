package org.nstar.engine.combine;

import java.util.Arrays;

/**
 * The weights that would have hit the last outcome exactly; they are unbounded. Two forecasters have one such pair.
 * More have many, and get the set that is nearest to equal weights.
 */
record LastPeriod(ForecastHistory past) implements WeightingRule.Weighting {
    /** Forecasts that differ by less than this part of their size agree but for rounding. */
    private static final double AGREEMENT = 1e-12;

    @Override
    public Weights among(int[] who, double[] forecasts) {
        for (int round = past.rounds() - 1; round >= 0; round--) {
            if (ForecastHistory.present(past.forecasts(round, who)).length >= Math.min(2, who.length)) {
                int last = round;
                return Weights.admittingNewcomers(
                        who,
                        i -> !Double.isNaN(past.forecast(last, i)),
                        known -> hitting(past.outcome(last), past.forecasts(last, known)));
            }
        }
        return Weights.equal(who.length).noting(Fallback.NO_RECORD);
    }

    private static Weights hitting(double outcome, double[] forecasts) {
        double mean = Vectors.mean(forecasts);
        double[] deviations = Vectors.minus(forecasts, mean);
        double spread = Vectors.dot(deviations, deviations);
        if (Math.sqrt(spread) <= AGREEMENT * Math.abs(mean)) {
            return Weights.equal(forecasts.length).notingIf(forecasts.length > 1, Fallback.AGREED);
        }
        // Centred again, since a large factor would magnify what rounding left of the mean.
        double[] tilts = Vectors.times(Vectors.minus(deviations, Vectors.mean(deviations)), (outcome - mean) / spread);
        return Weights.exactly(
                0, Arrays.stream(tilts).map(tilt -> tilt + 1.0 / tilts.length).toArray());
    }
}
