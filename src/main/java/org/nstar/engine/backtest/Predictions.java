package org.nstar.engine.backtest;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainingContext;

/** Runs a machine at many origins, each time on the series as it was known then. */
final class Predictions {
    private Predictions() {}

    static List<Prediction> of(
            Machine machine,
            List<Timeline.Round> rounds,
            Vintages vintages,
            BacktestOptions settings,
            TrainingContext context) {
        AtomicInteger done = new AtomicInteger();
        String step = "Forecasting with " + machine.name();
        // Trainings are many and short, so they are told as one step. Each still gives a chance to abandon the work.
        ProgressListener overall =
                (training, fraction) -> context.progress().report(step, (double) done.get() / rounds.size());
        TrainingContext quiet = new TrainingContext(context.store(), overall);
        return rounds.parallelStream()
                .map(round -> {
                    ForecastInput input = new ForecastInput(
                            vintages.at(round.origin()), settings.target(), settings.horizon(), settings.seed());
                    Prediction prediction = machine.predict(input, quiet);
                    context.progress().report(step, (double) done.incrementAndGet() / rounds.size());
                    return prediction;
                })
                .toList();
    }
}
