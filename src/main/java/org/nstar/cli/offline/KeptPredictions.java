package org.nstar.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.MachineFit;
import org.nstar.engine.machine.ModelKey;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainedModel;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.format.Json;

/**
 * A named machine whose predictions are stored beside its models, so that a backtest for another budget neither fits
 * anything nor loads Deeplearning4j. It reads no other series.
 */
record KeptPredictions(Machine machine) implements Machine {
    @Override
    public String name() {
        return machine.name();
    }

    @Override
    public Prediction predict(ForecastInput forecastInput, TrainingContext context) {
        return fit(forecastInput, context).predict(forecastInput.target(), forecastInput.horizon());
    }

    @Override
    public MachineFit fit(ForecastInput input, TrainingContext training) {
        MachineFit fit = machine.fit(input, training);
        return (target, horizon) -> kept(input.asking(target, horizon), fit, training);
    }

    private Prediction kept(ForecastInput forecastInput, MachineFit fit, TrainingContext context) {
        if (!forecastInput.inputs().isEmpty()) {
            throw new IllegalArgumentException("Other series are no part of a prediction's key");
        }
        double[] values = forecastInput.history().toArray();
        String key = new ModelKey(
                        forecastInput.target().label() + " within " + forecastInput.bounds() + " predicted by "
                                + name(),
                        forecastInput)
                .with(values, values.length - 1)
                .finish();
        Optional<TrainedModel> kept = context.store().find(key);
        if (kept.isPresent()) {
            return Json.read(new String(kept.get().content(), UTF_8), Prediction.class);
        }
        Prediction prediction = fit.predict(forecastInput.target(), forecastInput.horizon());
        Map<String, String> provenance = Map.of("origin", forecastInput.origin().toString());
        context.store()
                .save(new TrainedModel(
                        key, name(), provenance, Json.write(prediction).getBytes(UTF_8)));
        return prediction;
    }
}
