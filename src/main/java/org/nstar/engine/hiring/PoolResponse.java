package org.nstar.engine.hiring;

import java.util.List;

/** A response as the statistics see it: who, from which pool, and their number in the target's unit. */
public record PoolResponse(String forecaster, String pool, double value) {
    public PoolResponse times(double factor) {
        return new PoolResponse(forecaster, pool, value * factor);
    }

    /** NaN for no answers. */
    public static double mean(List<PoolResponse> answers) {
        double sum = 0;
        for (PoolResponse answer : answers) {
            sum += answer.value;
        }
        return sum / answers.size();
    }
}
