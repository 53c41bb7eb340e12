package org.nstar.engine.combine;

import java.util.List;
import org.nstar.engine.Note;

/**
 * A combined forecast: the intercept plus the weighted sum of the forecasts that were present.
 *
 * @param intercept 0, except for a regression
 * @param weights one for each forecaster, 0 for the absent; they sum to 1, except for a regression
 * @param fallbacks each way in which the combiner had to depart from its plain formula
 */
@SuppressWarnings("ArrayRecordComponent") // Made afresh for each caller, and up to a committee's size.
public record Combination(double value, double intercept, double[] weights, List<Fallback> fallbacks) {
    public Combination {
        fallbacks = List.copyOf(fallbacks);
    }

    public List<Note> notes() {
        return fallbacks.stream().map(Fallback::note).toList();
    }
}
