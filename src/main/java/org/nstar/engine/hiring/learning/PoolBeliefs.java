package org.nstar.engine.hiring.learning;

import java.util.Optional;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.errors.CrowdErrors;

/**
 * What is believed of one pool on one question.
 *
 * @param insight the share of people's common departure that comes true in a usual round: 0 if they add nothing to the
 *     machine, ½ if a large crowd is as good as it, 1 if it adds nothing to them
 * @param insightDoubt the standard error of that
 * @param bias how far too high they run, in the machine's usual errors
 * @param width how wide errors have been with them, over what the other beliefs imply
 * @param statedSpread the logarithm of the spread that they usually state, over the machine's error
 * @param statedTrust how far a wider or narrower statement than that foretells a larger or smaller error, from 0 to 1
 * @param rounds of this question, with responses and an outcome
 * @param onPrior whether too few outcomes are known, here and on the pool's other questions, to outweigh the prior
 */
public record PoolBeliefs(
        String pool,
        Departures departures,
        double insight,
        double insightDoubt,
        double bias,
        double width,
        double statedSpread,
        double statedTrust,
        int rounds,
        int responses,
        boolean onPrior) {

    /** In a round where the machine's squared error is expected to be {@code now}. */
    public CrowdErrors errors(double now, double usual) {
        double shared = departures.shared(now, usual);
        double foreseen = insight * departures.shared(1, 1) * now;
        // Where departures would foretell more than the machine's whole error, they were overrated and not the insight.
        double scale = Math.min(1, CrowdErrors.MOST_FORESEEN * now * shared / (foreseen * foreseen));
        return new CrowdErrors(scale * shared, scale * departures.own(now, usual), foreseen / shared, now);
    }

    /** The paper's three moments in a usual round, with standard errors by the delta method. */
    public Estimate estimate(double usual) {
        CrowdErrors crowd = errors(usual, usual);
        double relative = 2.0 / (rounds + 4);
        double ofInsight = insightDoubt * insightDoubt;
        double ofCovariance = (1 - 2 * insight) * (1 - 2 * insight) * relative + 4 * ofInsight;
        double ofOwn = relative * (crowd.own() / crowd.shared()) * (crowd.own() / crowd.shared());
        Moments errors = new Moments(
                crowd.shared() * Math.sqrt(ofCovariance + ofOwn),
                crowd.shared() * Math.sqrt(ofCovariance),
                crowd.shared() * Math.sqrt(insight * insight * relative + ofInsight));
        return new Estimate(crowd.moments(), Optional.of(errors), bias * Math.sqrt(usual), rounds, responses, onPrior);
    }
}
