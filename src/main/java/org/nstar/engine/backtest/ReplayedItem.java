package org.nstar.engine.backtest;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.machine.Prediction;

/** An item's rounds and the machine's predictions for them, which all draws and budgets share. */
record ReplayedItem(String name, OptionalDouble weight, List<Horizon> horizons) {
    /** @param predictions for the timeline's history and then its scored rounds */
    record Horizon(int periods, Timeline timeline, List<Prediction> predictions) {
        List<Prediction> scored() {
            return predictions.subList(timeline.history().size(), predictions.size());
        }
    }
}
