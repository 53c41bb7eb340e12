package org.nstar.engine.hiring.errors;

/**
 * How a pool's errors vary from round to round. Two things known beforehand say how far people will depart from the
 * machine: its variance, and the gap, which is what the pool said lately minus what the machine says now.
 *
 * @param usual the crowd in a round of the usual variance and with no gap
 * @param inertia the share of the gap that people can be expected to keep, from 0 to 1
 * @param steadyShare of each person's own noise in a usual round, the share that is the same however hard the round
 */
record CrowdModel(CrowdErrors usual, double bias, double inertia, double steadyShare) {
    /** Net of bias. The gap is NaN before the pool's first answer. */
    static double expectedDeparture(double gap, double bias, double inertia) {
        return Double.isNaN(gap) ? 0 : inertia * (gap - bias);
    }

    double expectedDeparture(double gap) {
        return expectedDeparture(gap, bias, inertia);
    }

    /** The less sure the machine, the further people depart from it and from each other. */
    CrowdErrors at(double machineVariance, double expectedDeparture) {
        double difficulty = machineVariance / usual.machineVariance();
        double fresh = usual.shared() * difficulty;
        // However wide the gap, it cannot promise more than the machine's whole error.
        double most = CrowdErrors.MOST_FORESEEN * machineVariance / (usual.insight() * usual.insight());
        double shared = Math.min(fresh + expectedDeparture * expectedDeparture, most);
        double own = usual.own() * (steadyShare + (1 - steadyShare) * difficulty);
        return new CrowdErrors(shared, own, usual.insight(), machineVariance);
    }

    /**
     * What a gap adds to the machine's expected squared error. The share of it that will come true is error which the
     * machine's variance did not allow for, so a wide gap must not leave less room for surprises.
     */
    double errorOfGap(double machineVariance, double expectedDeparture) {
        double added = at(machineVariance, expectedDeparture).shared()
                - at(machineVariance, 0).shared();
        return usual.insight() > 0 ? usual.insight() * usual.insight() * added : 0;
    }
}
