package org.nstar.engine.machine;

/** A model that gives a distribution for a round. A pure function of the problem, and safe to share among threads. */
public interface Machine {
    /** The versioned name, such as {@code arma@1}. {@link Machines#named} gives the same machine back for it. */
    String name();

    /** Trains, through the context, whatever its store does not hold yet. */
    Prediction predict(ForecastInput forecastInput, TrainingContext context);

    /**
     * The way to ask for several targets or horizons: a machine that can fits the series only once. The input's own
     * target and horizon play no part, and nothing is computed until a number is asked for.
     */
    default MachineFit fit(ForecastInput input, TrainingContext training) {
        return (target, horizon) -> predict(input.asking(target, horizon), training);
    }

    /** Whether it looks at the problem's other series. */
    default boolean readsInputs() {
        return false;
    }
}
