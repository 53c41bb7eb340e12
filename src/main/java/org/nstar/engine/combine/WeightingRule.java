package org.nstar.engine.combine;

import java.nio.IntBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The part that differs between combiners. {@link NamedCombiner} checks input and deals with the absent for all. */
@FunctionalInterface
interface WeightingRule {
    Weighting learn(ForecastHistory past);

    @FunctionalInterface
    interface Weighting {
        /** Weights in the order of {@code who}: the forecasters present, at least one, with their {@code forecasts}. */
        Weights among(int[] who, double[] forecasts);
    }

    /** For weights that depend only on who is present: each such set is solved once, while a few megabytes allow. */
    static Weighting byPresence(Function<int[], Weights> solve) {
        Map<IntBuffer, Weights> solved = new ConcurrentHashMap<>();
        return (who, forecasts) -> {
            if ((long) solved.size() * who.length > 200_000) {
                solved.clear();
            }
            return solved.computeIfAbsent(IntBuffer.wrap(who), key -> solve.apply(who));
        };
    }
}
