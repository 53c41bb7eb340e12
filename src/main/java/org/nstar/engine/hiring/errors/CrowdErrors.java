package org.nstar.engine.hiring.errors;

import org.nstar.engine.Note;
import org.nstar.engine.hiring.Moments;

/**
 * A pool's errors in one round, told as departures from the machine. Its people share one departure and each adds
 * noise of their own; a share of the common departure comes true. These are the three moments in another form, one in
 * which two of them can be learned before any outcome is known.
 *
 * @param shared the expected square of the common departure
 * @param own the variance of each person's noise
 * @param insight the share of the common departure that comes true: 0 if people add nothing to the machine, ½ if a
 *     large crowd is as good as the machine, 1 if the machine adds nothing to it
 */
public record CrowdErrors(double shared, double own, double insight, double machineVariance) {
    /** People can foresee nearly all of the machine's error, but no more. This keeps the moments a covariance. */
    public static final double MOST_FORESEEN = 0.99;
    /** As a share of the machine's variance. */
    private static final double LEAST_VARIANCE = 1e-4;

    public CrowdErrors {
        shared = Math.max(shared, LEAST_VARIANCE * machineVariance);
        own = Math.max(own, LEAST_VARIANCE * machineVariance);
        double limit = Math.sqrt(MOST_FORESEEN * machineVariance / shared);
        insight = Math.max(-limit, Math.min(limit, insight));
    }

    /** The default prior: a large crowd is as good as the machine, and their errors correlate at 0.8. */
    public static CrowdErrors standard(double machineVariance) {
        return new CrowdErrors(0.4 * machineVariance, 0.25 * machineVariance, 0.5, machineVariance);
    }

    /** The nearest crowd to moments that may be no covariance beside this machine. */
    public static CrowdErrors of(Moments moments, double machineVariance) {
        double shared = Math.max(
                machineVariance - 2 * moments.crossCovariance() + moments.humanCovariance(),
                LEAST_VARIANCE * machineVariance);
        double own = moments.humanVariance() - moments.humanCovariance();
        return new CrowdErrors(shared, own, (machineVariance - moments.crossCovariance()) / shared, machineVariance);
    }

    /** Whether the moments are, near enough, a covariance beside this machine. */
    public static boolean canHold(Moments given, double machineVariance) {
        Moments nearest = of(given, machineVariance).moments();
        double moved = Math.abs(nearest.humanVariance() - given.humanVariance())
                + Math.abs(nearest.crossCovariance() - given.crossCovariance());
        return !(moved > 0.01 * machineVariance);
    }

    /** The note on a pool whose prior cannot hold. */
    public static Note repairOf(String pool) {
        return Note.of("notePriorMoved", Note.pool(pool));
    }

    public Moments moments() {
        double covariance = machineVariance + (1 - 2 * insight) * shared;
        return new Moments(covariance + own, covariance, machineVariance - insight * shared);
    }
}
