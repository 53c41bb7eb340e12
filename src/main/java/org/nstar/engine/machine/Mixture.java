package org.nstar.engine.machine;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nstar.engine.distribution.Distribution;

/** Several machines with equal weights. */
public final class Mixture implements Machine {
    private final List<Machine> parts;

    Mixture(List<Machine> parts) {
        this.parts = List.copyOf(parts);
    }

    /**
     * The variance is the parts' mean variance plus the variance of their means. Parts that give no more than these
     * make a normal distribution; otherwise their probabilities are mixed. Needs at least one part.
     */
    public static Prediction of(List<Prediction> parts) {
        double mean = parts.stream().mapToDouble(Prediction::mean).average().orElseThrow();
        double variance = parts.stream()
                .mapToDouble(part -> part.variance() + (part.mean() - mean) * (part.mean() - mean))
                .average()
                .orElseThrow();
        Prediction normal = new Prediction(
                mean,
                variance,
                parts.stream().map(Prediction::machine).collect(Collectors.joining("+")),
                gathered(parts, Prediction::notes),
                gathered(parts, Prediction::models));
        return parts.stream().allMatch(Prediction::hasNormalDistribution)
                ? normal
                : normal.withDistribution(Distribution.mixture(
                        parts.stream().map(Prediction::distribution).toList()));
    }

    static <T> List<T> gathered(List<Prediction> parts, Function<Prediction, List<T>> field) {
        return parts.stream().map(field).flatMap(List::stream).distinct().toList();
    }

    @Override
    public String name() {
        return parts.stream().map(Machine::name).collect(Collectors.joining("+"));
    }

    @Override
    public Prediction predict(ForecastInput forecastInput, TrainingContext context) {
        return fit(forecastInput, context).predict(forecastInput.target(), forecastInput.horizon());
    }

    @Override
    public MachineFit fit(ForecastInput input, TrainingContext training) {
        List<MachineFit> fits =
                parts.stream().map(part -> part.fit(input, training)).toList();
        return (target, horizon) ->
                of(fits.stream().map(fit -> fit.predict(target, horizon)).toList());
    }

    @Override
    public boolean readsInputs() {
        return parts.stream().anyMatch(Machine::readsInputs);
    }
}
