package org.nstar.engine.committee;

/**
 * A trained member: a linear model plus tanh units. It is trained in double precision and kept in single, which halves
 * a stored committee and is far finer than where training stops.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared, and there may be 100,000.
record MemberNetwork(MemberShape shape, float[] weights) {
    double output(double[] features) {
        double sum = weighted(0, features);
        for (int unit = 0; unit < shape.units(); unit++) {
            // The clamp keeps an outlying input from overflowing; tanh is 1 long before.
            double input = Math.max(-20, Math.min(20, weighted(shape.unit(unit), features)));
            sum += weights[shape.output(unit)] * DoubleLanes.tanh(input);
        }
        return sum;
    }

    private double weighted(int first, double[] features) {
        double sum = 0;
        for (int k = 0; k < features.length; k++) {
            sum += weights[first + k] * features[k];
        }
        return sum;
    }
}
