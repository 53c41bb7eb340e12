package org.nstar.engine.machine;

/** Hears how far long work has come. Called often and from any thread; throwing abandons the work. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener NONE = (step, fraction) -> {};

    /** The fraction is of this step, from 0 to 1. */
    void report(String step, double fraction);
}
