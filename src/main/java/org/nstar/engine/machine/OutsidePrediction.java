package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Period;

/** Predictions made by a model outside nstar, in the target's unit. */
public final class OutsidePrediction implements Machine {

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

    /** Keeps the quantiles as given. The mean and the variance are those of their {@link Distribution}. */
    public static Prediction fromQuantiles(String name, Map<Double, Double> levelToValue) {
        if (levelToValue.values().stream().distinct().count() < 2) {
            throw new InvalidInputException(
                    "Give at least two quantiles with different values, such as those at 0.1 and 0.9.");
        }
        Distribution given = Distribution.ofQuantiles(levelToValue);
        return of(name, given.mean(), given.variance()).withDistribution(given);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Prediction predict(ForecastInput input, TrainingContext context) {
        Prediction given = byOrigin.get(input.origin());
        if (given != null) {
            return given;
        }
        Prediction own = fallback.predict(input, context);
        List<Note> notes = new ArrayList<>(own.notes());
        notes.add(0, Note.of("noteStoodIn", name, input.origin(), fallback.name()));
        return own.withNotes(notes);
    }
}
