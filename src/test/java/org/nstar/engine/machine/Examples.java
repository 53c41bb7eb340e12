package org.nstar.engine.machine;

import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.testing.SharedData;

/** Real and simulated series for the tests of machines. */
final class Examples {
    private Examples() {}

    static Series cpi() {
        return SharedData.fred("CPIAUCSL");
    }

    static Series of(Frequency frequency, int length, IntToDoubleFunction value) {
        return Series.of(
                Period.containing(frequency, LocalDate.of(2000, 1, 5)),
                IntStream.range(0, length).mapToDouble(value).toArray());
    }

    static Prediction predict(String machine, Series series, Target target, int horizon) {
        return Machines.named(machine)
                .predict(new ForecastInput(series, target, horizon, 1), TrainingContext.inMemory());
    }

    /** A price index whose growth wanders. */
    static Series prices(Frequency frequency, int length, long seed) {
        Random random = new Random(seed);
        double[] state = {100, 0};
        return of(frequency, length, t -> {
            state[1] = 0.9 * state[1] + 0.001 * random.nextGaussian();
            state[0] *= Math.exp(0.002 + state[1] + 0.002 * random.nextGaussian());
            return state[0];
        });
    }
}
