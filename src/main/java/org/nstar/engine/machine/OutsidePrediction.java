package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;

/** Predictions made by a model outside nstar, in the target's unit. */
public final class OutsidePrediction implements Machine {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final double FAR_TAIL = 40;
    private static final double LARGEST = 1e150;

    private final String name;
    private final Map<Period, Prediction> byOrigin;
    private final Machine fallback;

    private OutsidePrediction(String name, Map<Period, Prediction> byOrigin, Machine fallback) {
        this.name = name;
        this.byOrigin = Map.copyOf(byOrigin);
        this.fallback = fallback;
    }

    /** A machine that looks its predictions up, and asks {@code fallback} for an origin that the table lacks. */
    public static Machine table(String name, Map<Period, Prediction> byOrigin, Machine fallback) {
        return new OutsidePrediction(name, byOrigin, fallback);
    }

    public static Prediction of(String name, double mean, double variance) {
        if (name.isBlank()) {
            throw new InvalidInputException("An outside machine needs a name.");
        }
        if (Double.isNaN(mean) || Math.abs(mean) > LARGEST) {
            throw new InvalidInputException("The mean must be a number between -1e150 and 1e150, not " + mean + ".");
        }
        if (!Double.isFinite(variance) || variance <= 0) {
            throw new InvalidInputException("The variance must be a finite number above zero, not " + variance
                    + ". Give the squared error that the model expects.");
        }
        return new Prediction(mean, variance, name.strip());
    }

    /**
     * Joins the quantiles by straight lines on normal probability paper and extends the outermost two, so the
     * quantiles of a normal distribution give its own mean and variance.
     */
    public static Prediction fromQuantiles(String name, Map<Double, Double> levelToValue) {
        List<Map.Entry<Double, Double>> quantiles = checked(levelToValue);
        double centre = quantiles.get(quantiles.size() / 2).getValue();
        double first = 0;
        double second = 0;
        for (int i = 1; i < quantiles.size(); i++) {
            double from =
                    NORMAL.inverseCumulativeProbability(quantiles.get(i - 1).getKey());
            double to = NORMAL.inverseCumulativeProbability(quantiles.get(i).getKey());
            double slope = (quantiles.get(i).getValue() - quantiles.get(i - 1).getValue()) / (to - from);
            double offset = quantiles.get(i).getValue() - centre - slope * to;
            double low = i == 1 ? -FAR_TAIL : from;
            double high = i == quantiles.size() - 1 ? FAR_TAIL : to;
            double mass = NORMAL.probability(low, high);
            double moment = NORMAL.density(low) - NORMAL.density(high);
            double inertia = mass + low * NORMAL.density(low) - high * NORMAL.density(high);
            first += offset * mass + slope * moment;
            second += offset * offset * mass + 2 * offset * slope * moment + slope * slope * inertia;
        }
        return of(name, centre + first, second - first * first);
    }

    private static List<Map.Entry<Double, Double>> checked(Map<Double, Double> levelToValue) {
        List<Map.Entry<Double, Double>> quantiles = List.copyOf(new TreeMap<>(levelToValue).entrySet());
        double previous = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Double, Double> quantile : quantiles) {
            double level = quantile.getKey();
            if (!(level > 0 && level < 1)) {
                throw new InvalidInputException(
                        "A quantile's level must lie between 0 and 1, as 0.9 does, not " + level + ".");
            }
            if (!Double.isFinite(quantile.getValue())) {
                throw new InvalidInputException("The quantile at " + level + " is not a finite number.");
            }
            if (quantile.getValue() < previous) {
                throw new InvalidInputException("The quantile at " + level + " is " + quantile.getValue()
                        + ", below the " + previous + " at a lower level. Quantiles must rise with their level.");
            }
            previous = quantile.getValue();
        }
        if (quantiles.size() < 2 || quantiles.get(0).getValue() == previous) {
            throw new InvalidInputException(
                    "Give at least two quantiles with different values, such as those at 0.1 and 0.9.");
        }
        return quantiles;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Prediction predict(ForecastInput problem, TrainingContext workshop) {
        Prediction given = byOrigin.get(problem.origin());
        if (given != null) {
            return given;
        }
        Prediction own = fallback.predict(problem, workshop);
        List<String> notes = new ArrayList<>(own.notes());
        notes.add(0, name + " gave nothing for " + problem.origin() + ", so " + fallback.name() + " stood in.");
        return new Prediction(own.mean(), own.variance(), own.machine(), notes, own.models());
    }
}
