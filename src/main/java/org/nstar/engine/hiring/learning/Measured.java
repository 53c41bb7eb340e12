package org.nstar.engine.hiring.learning;

import java.util.function.DoubleUnaryOperator;

/**
 * What one question's own rounds say of a quantity.
 *
 * @param weight how much they say: zero for nothing, and otherwise in a unit that the quantity names
 */
public record Measured(double value, double weight) {
    static final Measured NOTHING = new Measured(0, 0);

    static Measured ratio(double sum, double total, double weight) {
        return total > 0 && weight > 0 ? new Measured(sum / total, weight) : NOTHING;
    }

    /** The mean of this and a prior. */
    double shrunk(double prior, double priorWeight) {
        return prior + (value - prior) * weight / (weight + priorWeight);
    }

    Measured map(DoubleUnaryOperator change) {
        return weight > 0 ? new Measured(change.applyAsDouble(value), weight) : NOTHING;
    }
}
