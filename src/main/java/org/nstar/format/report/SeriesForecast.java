package org.nstar.format.report;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.Note;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.MachineFit;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/**
 * A machine's forecasts of one series from one origin, as they are reported.
 *
 * @param history up to the origin
 * @param steps by rising horizon; never empty
 */
public record SeriesForecast(String label, Series history, Target target, List<Step> steps) {
    /** It has an outcome where the file already holds one. */
    public record Step(int horizon, Prediction prediction, OptionalDouble outcome) {}

    /** From one fit. {@code whole} is the series with whatever it has after the input's origin. */
    public static SeriesForecast of(
            String label, Series whole, ForecastInput input, MachineFit fit, List<Integer> horizons) {
        Target target = input.target();
        List<Step> steps = horizons.stream()
                .map(horizon ->
                        new Step(horizon, fit.predict(target, horizon), target.outcome(whole, input.origin(), horizon)))
                .toList();
        return new SeriesForecast(label, input.history(), target, steps);
    }

    public Period origin() {
        return history.last();
    }

    /** The period or year that a step is about. */
    public Period subject(Step step) {
        return target.subject(origin(), step.horizon());
    }

    public List<Note> notes() {
        return steps.stream()
                .flatMap(step -> step.prediction().notes().stream())
                .distinct()
                .toList();
    }
}
