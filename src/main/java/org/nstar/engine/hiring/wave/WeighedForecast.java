package org.nstar.engine.hiring.wave;

import java.util.List;
import java.util.Map;
import org.nstar.engine.hiring.Forecast;

/**
 * A round's forecast, with what it was made from. Before any bound, its mean is the machine's plus the sum over the
 * responses of weight × (value − the machine's mean − their pool's bias).
 *
 * @param weights of the responses, in the order given
 * @param biases of the pools that responded, in the target's unit
 */
public record WeighedForecast(Forecast forecast, List<Double> weights, Map<String, Double> biases) {
    public WeighedForecast {
        weights = List.copyOf(weights);
        biases = Map.copyOf(biases);
    }
}
