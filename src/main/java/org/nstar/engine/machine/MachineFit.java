package org.nstar.engine.machine;

import org.nstar.engine.series.Target;

/** A machine at one origin of one series, from which any number can be asked. It is for one thread at a time. */
@FunctionalInterface
public interface MachineFit {
    /** The same as {@link Machine#predict} gives for this target and horizon, whatever else was asked before. */
    Prediction predict(Target target, int horizon);
}
