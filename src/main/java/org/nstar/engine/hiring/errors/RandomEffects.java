package org.nstar.engine.hiring.errors;

import static org.nstar.engine.hiring.errors.Variances.PRIOR_ROUNDS;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.Moments;

/**
 * Learns a {@link CrowdModel} from sparse rounds of people who may never answer twice: a shared effect for each round plus
 * each person's own, fitted by EM and shrunk towards a prior. The model is conditional on the machine's variance and
 * on earlier answers, which are all that hiring depends on, so seeing people mostly in hard rounds does not bias it.
 */
final class RandomEffects {
    /** The scale of the prior on the insight. */
    private static final double INSIGHT_DOUBT = 0.25;
    /**
     * Surprises follow Student's t with these degrees of freedom, so that one shock cannot settle the weights. So does
     * the prior on the insight, which therefore gives way to clear evidence.
     */
    private static final double TAIL = 4;
    /** A mean error within this many standard errors of zero is not taken for a bias. */
    private static final double BIAS_THRESHOLD = 2;

    private static final int MOST_STEPS = 200;
    private static final double TOLERANCE = 1e-3;

    record Fit(CrowdModel model, Estimate estimate) {}

    private final List<PoolRound> rounds;
    private final CrowdErrors prior;
    private final double overlap;
    private final double bias;
    private final double inertia;
    private final Variances variances;
    private double insight;
    private double insightPrecision;

    private RandomEffects(List<PoolRound> rounds, CrowdErrors prior, double overlap) {
        this.rounds = rounds;
        this.prior = prior;
        this.overlap = overlap;
        this.bias = bias();
        this.inertia = inertia();
        this.variances = variances();
        this.insight = prior.insight();
    }

    /**
     * @param rounds oldest first
     * @param recentGaps of the latest rounds, answered or not, for the moments of a usual one
     * @param overlap how many rounds in a row share a surprise
     */
    static Fit fit(List<PoolRound> rounds, double[] recentGaps, CrowdErrors prior, double overlap) {
        RandomEffects model = new RandomEffects(rounds, prior, overlap);
        model.fitInsight();
        return model.result(recentGaps);
    }

    /** The mean error under a non-negative garrotte: nothing while it could be chance, nearly all once it is clear. */
    private double bias() {
        double total = 0;
        double weightSquares = 0;
        double sum = 0;
        double squares = 0;
        for (PoolRound round : rounds) {
            if (round.isResolved()) {
                double weight = round.weight() / round.difficulty();
                double error = round.responses().mean() - round.miss();
                total += weight;
                weightSquares += weight * weight;
                sum += weight * error;
                squares += weight * error * error;
            }
        }
        if (sum == 0) {
            return 0;
        }
        double mean = sum / total;
        double independent = Math.max(1, total * total / weightSquares / overlap);
        double variance = ((squares / total - mean * mean) * independent + prior.machineVariance()) / independent;
        return mean * Math.max(0, 1 - BIAS_THRESHOLD * BIAS_THRESHOLD * variance / independent / (mean * mean));
    }

    /** The slope of departures on gaps, shrunk towards none. */
    private double inertia() {
        double products = 0;
        double squares = PRIOR_ROUNDS * prior.shared();
        for (PoolRound round : rounds) {
            if (!Double.isNaN(round.gap())) {
                double weighted = round.weight() / round.difficulty() * (round.gap() - bias);
                products += weighted * (round.responses().mean() - bias);
                squares += weighted * (round.gap() - bias);
            }
        }
        return Math.max(0, Math.min(1, products / squares));
    }

    private double expectedDeparture(double gap) {
        return CrowdModel.expectedDeparture(gap, bias, inertia);
    }

    private Variances variances() {
        double[] departures = new double[rounds.size()];
        for (int t = 0; t < departures.length; t++) {
            PoolRound round = rounds.get(t);
            departures[t] = round.responses().mean() - bias - expectedDeparture(round.gap());
        }
        return Variances.fit(rounds, departures, prior.shared(), prior.own() * errorOverPrior());
    }

    /**
     * How the pool's squared errors compare with the prior's, each against the machine's. Lone answers cannot show
     * people's own noise, but people who err little have little of it, so this scales its prior.
     */
    private double errorOverPrior() {
        double people = 0;
        double machine = 0;
        double independent = 0;
        for (PoolRound round : rounds) {
            if (round.isResolved()) {
                double weight = round.weight() / round.difficulty();
                double error = round.responses().mean() - bias - round.miss();
                people += weight
                        * (error * error
                                + round.responses().squares()
                                        / round.responses().count());
                machine += weight * round.miss() * round.miss();
                independent += round.weight() / overlap;
            }
        }
        double usual = prior.moments().humanVariance();
        return EvidenceWindow.shrunkRatio(
                people, usual * machine / prior.machineVariance(), usual, independent, PRIOR_ROUNDS);
    }

    /** EM for a regression with heavy tails, of the machine's miss on each round's expected shared departure. */
    private void fitInsight() {
        double[] departure = new double[rounds.size()];
        double[] miss = new double[rounds.size()];
        double[] weight = new double[rounds.size()];
        int count = 0;
        for (PoolRound round : rounds) {
            if (round.isResolved()) {
                double scale = Math.sqrt(round.difficulty());
                double expected = expectedDeparture(round.gap());
                double news = (round.responses().mean() - bias - expected) * variances.reliability(round);
                departure[count] = (expected + news) / scale;
                miss[count] = round.miss() / scale;
                weight[count++] = round.weight();
            }
        }
        double repeats = 1 + (overlap - 1) * persistence(departure, count);
        // A departure larger than the machine's own error cannot be mostly insight, whatever was believed before.
        double credible = Math.min(1, Math.max(prior.shared(), prior.machineVariance()) / variances.shared());
        double priorInsight = credible * prior.insight();
        double priorPrecision = 1 / (INSIGHT_DOUBT * INSIGHT_DOUBT * credible);
        double priorSurprise = prior.machineVariance() * (TAIL - 2) / TAIL;
        double surprise = priorSurprise;
        for (int step = 0; step < MOST_STEPS; step++) {
            double squares = 0;
            double products = 0;
            // The prior on the surprise counts as one round, since good people leave far less than the machine does.
            double residuals = priorSurprise;
            double total = 1;
            for (int t = 0; t < count; t++) {
                double residual = miss[t] - insight * departure[t];
                double trusted = weight[t] * (TAIL + 1) * surprise / (TAIL * surprise + residual * residual);
                squares += trusted * departure[t] * departure[t];
                products += trusted * departure[t] * miss[t];
                residuals += trusted * residual * residual;
                total += weight[t];
            }
            double strayed = insight - priorInsight;
            double pull = priorPrecision * TAIL / (TAIL + priorPrecision * strayed * strayed);
            insightPrecision = pull + squares / (surprise * repeats);
            double next = (pull * priorInsight + products / (surprise * repeats)) / insightPrecision;
            boolean settled = Math.abs(next - insight) + Math.abs(residuals / total / surprise - 1) / 10 < TOLERANCE;
            insight = next;
            surprise = residuals / total;
            if (settled) {
                return;
            }
        }
    }

    /** Overlapping rounds repeat each other's evidence only as far as people repeat their departure. */
    private static double persistence(double[] departure, int count) {
        double products = 0;
        double squares = Double.MIN_NORMAL;
        for (int t = 1; t < count; t++) {
            products += departure[t] * departure[t - 1];
            squares += (departure[t] * departure[t] + departure[t - 1] * departure[t - 1]) / 2;
        }
        return (PRIOR_ROUNDS + count * Math.max(0, products / squares)) / (PRIOR_ROUNDS + count);
    }

    private Fit result(double[] recentGaps) {
        int resolved = 0;
        int responses = 0;
        for (PoolRound round : rounds) {
            if (round.isResolved()) {
                resolved++;
                responses += round.responses().count();
            }
        }
        CrowdErrors crowd = new CrowdErrors(variances.shared(), variances.own(), insight, prior.machineVariance());
        CrowdModel model = new CrowdModel(crowd, bias, inertia, variances.steadyOwn() / variances.own());
        double squares = 0;
        for (double gap : recentGaps) {
            squares += expectedDeparture(gap) * expectedDeparture(gap) / recentGaps.length;
        }
        CrowdErrors usual = model.at(prior.machineVariance(), Math.sqrt(squares));
        boolean onPrior = resolved / overlap < PRIOR_ROUNDS;
        return new Fit(
                model,
                new Estimate(usual.moments(), Optional.of(standardErrors(usual)), bias, resolved, responses, onPrior));
    }

    /** By the delta method, taking the machine's variance as given. */
    private Moments standardErrors(CrowdErrors usual) {
        double squared = usual.shared() * usual.shared();
        double ofShared = 2 * squared / (PRIOR_ROUNDS + (variances.sharedEvidence() - PRIOR_ROUNDS) / overlap);
        double ofOwn = 2 * variances.own() * variances.own() / variances.ownEvidence();
        double ofInsight = squared / insightPrecision;
        double ofCovariance = (1 - 2 * insight) * (1 - 2 * insight) * ofShared + 4 * ofInsight;
        return new Moments(
                Math.sqrt(ofCovariance + ofOwn),
                Math.sqrt(ofCovariance),
                Math.sqrt(insight * insight * ofShared + ofInsight));
    }
}
