package org.nstar.engine.hiring.learning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.errors.CrowdErrors;
import org.nstar.engine.hiring.errors.ErrorCovariance;

/**
 * Turns the evidence of all questions that share a fund or a pool into the beliefs of each. The order in which they are
 * given does not matter. For one thread.
 */
public final class Learning {
    /** Of people whose departures are no larger than is usual: they know most of what they think they know. */
    private static final double USUAL_INSIGHT = 0.65;

    /** Before outcomes show otherwise, people are not taken to foresee more than this share of the machine's error. */
    private static final double MOST_FORESEEN = 0.25;

    /** People who depart by more than this many times the machine's squared error are believed ever less. */
    private static final double CREDIBLE_SIZE = 2.3;

    /** How far each quantity is taken to differ between questions, as a variance over that of its evidence. */
    private static final double INSIGHT_DOUBT = 0.2;

    private static final double SIZE_DOUBT = 0.6;
    private static final double SHARE_DOUBT = 0.5;
    private static final double STEADY_DOUBT = 0.2;
    private static final double BIAS_DOUBT = 0.5;
    private static final double WIDTH_DOUBT = 0.15;
    private static final double SPREAD_DOUBT = 0.5;
    private static final double TRUST_DOUBT = 0.1;

    /** At most this share of a person's squared error is taken to be their own noise, until responses show more. */
    private static final double OWN_SHARE_OF_ERROR = 0.3;

    /** A bias within this many standard errors of zero is taken for chance. */
    private static final double BIAS_THRESHOLD = 1.5;

    /** The logarithm of the spread that people state over the machine's error. They are usually too sure. */
    private static final double USUAL_SPREAD = -0.4;

    private static final double USUAL_STATED_TRUST = 0.25;
    private static final double WIDEST_LOG_SPREAD = 3;

    /** Independent outcomes, over all of a pool's questions. */
    private static final double OUTCOMES_WANTED = 3;

    private final List<List<QuestionEvidence>> items;
    private final Map<String, PoolLessons> pools = new HashMap<>();

    public Learning(Collection<QuestionEvidence> questions) {
        SortedMap<String, List<QuestionEvidence>> byItem = new TreeMap<>();
        questions.stream()
                .sorted(Comparator.comparingInt(QuestionEvidence::horizon)
                        .thenComparingDouble(question -> question.machine().scale()))
                .forEach(question -> byItem.computeIfAbsent(question.item(), item -> new ArrayList<>())
                        .add(question));
        this.items = List.copyOf(byItem.values());
    }

    /**
     * What to believe of a question in the round at hand.
     *
     * @param question one of those learned from, or a new one
     * @param offered the pools that it can ask, in the order that its beliefs are to have
     * @param stated the machine's variance in the round at hand, which is the unit of an operator's prior at first
     */
    public QuestionBeliefs beliefs(QuestionEvidence question, List<PoolTerms> offered, double stated) {
        double usual = question.machine().usual(stated);
        return new QuestionBeliefs(
                question.machine(),
                offered.stream()
                        .map(terms -> pools.computeIfAbsent(terms.pool(), PoolLessons::new)
                                .beliefs(question, terms.prior().map(moments -> CrowdErrors.of(moments, usual))))
                        .toList());
    }

    /** A departure larger than the machine's own error cannot be mostly insight, nor is that of people who scatter. */
    static double usualInsight(Departures departures) {
        return Math.min(USUAL_INSIGHT, Math.sqrt(MOST_FORESEEN / departures.shared(1, 1))) * credible(departures);
    }

    private static double credible(Departures departures) {
        double share = Math.min(1, CREDIBLE_SIZE / departures.size());
        return share * Math.sqrt(share);
    }

    /** A non-negative garrotte: nothing of a mean while it could be chance, and nearly all once it is clear. */
    static double clearPart(double mean, double precision) {
        double clearness = mean * mean * precision / (BIAS_THRESHOLD * BIAS_THRESHOLD);
        return clearness > 1 ? mean * (1 - 1 / clearness) : 0;
    }

    /** The logarithm of a stated standard deviation over the machine's error, within limits. */
    public static double logSpread(double stated, double machineVariance) {
        double logarithm = StrictMath.log(stated / Math.sqrt(machineVariance));
        return Math.max(-WIDEST_LOG_SPREAD, Math.min(WIDEST_LOG_SPREAD, logarithm));
    }

    /** Sizes are averaged as they are up to 1, which keeps a mean of few squares unbiased, and in logarithms beyond. */
    private static double compressed(double size) {
        return size > 1 ? 1 + StrictMath.log(size) : size;
    }

    private static double expanded(double compressed) {
        return compressed > 1 ? StrictMath.exp(compressed - 1) : compressed;
    }

    /** What all questions show of one pool. Each quantity's prior may rest on those above it. */
    private final class PoolLessons {
        private final String pool;
        private final Credibility size;
        private final Credibility ownShare;
        private final Credibility steadyShare;
        private final Credibility bias;
        private final Credibility insight;
        private final Credibility width;
        private final Credibility statedSpread;
        private final Credibility statedTrust;
        private final boolean onPrior;
        private final IdentityHashMap<QuestionEvidence, Departures> departures = new IdentityHashMap<>();

        PoolLessons(String pool) {
            this.pool = pool;
            size = learn(
                    SIZE_DOUBT,
                    question -> question.pool(pool).size().map(value -> compressed(value) - Departures.USUAL.size()));
            ownShare = learn(
                    SHARE_DOUBT,
                    question -> question.pool(pool).ownShare().map(value -> value - usualOwnShare(question)));
            steadyShare = learn(
                    STEADY_DOUBT,
                    question -> question.pool(pool).steadyShare().map(value -> value - Departures.USUAL.steadyShare()));
            bias = learn(BIAS_DOUBT, question -> question.pool(pool).bias());
            insight = learn(
                    INSIGHT_DOUBT,
                    question -> insightOver(question, departures(question), usualInsight(departures(question))));
            width = learn(
                    WIDTH_DOUBT,
                    question -> question.pool(pool).errorLeft().map(left -> left / expectedLeft(question) - 1));
            statedSpread = learn(
                    SPREAD_DOUBT, question -> question.pool(pool).statedSpread().map(value -> value - USUAL_SPREAD));
            statedTrust = learn(
                    TRUST_DOUBT,
                    question -> question.pool(pool).statedTrust().map(value -> value - USUAL_STATED_TRUST));
            onPrior = items.stream()
                            .mapToDouble(item -> item.stream()
                                    .mapToDouble(question ->
                                            question.pool(pool).errorLeft().weight())
                                    .max()
                                    .orElse(0))
                            .sum()
                    < OUTCOMES_WANTED;
        }

        private Credibility learn(double doubt, Function<QuestionEvidence, Measured> measure) {
            return new Credibility(items, Credibility.Doubts.of(doubt), measure);
        }

        private double size(QuestionEvidence question) {
            // Effects that add up could otherwise leave nothing of a quantity that must stay above zero.
            double least = question.pool(pool).size().shrunk(Departures.USUAL.size(), 1) / 4;
            return Math.max(
                    least, expanded(Departures.USUAL.size() + size.of(question).mean()));
        }

        /** Lone responses cannot show people's own noise, but people who err little have little of it. */
        private double usualOwnShare(QuestionEvidence question) {
            PoolEvidence own = question.pool(pool);
            double usual = Departures.usualOwnShare(size(question));
            double left = own.errorLeft().value();
            double ignored = 1 - own.slope().value();
            double errors = own.people() * (left * left / size(question) + ignored * ignored);
            return new Measured(
                            Math.min(usual, OWN_SHARE_OF_ERROR * errors),
                            own.errorLeft().weight())
                    .shrunk(usual, OUTCOMES_WANTED);
        }

        private Departures departures(QuestionEvidence question) {
            return departures.computeIfAbsent(
                    question,
                    unknown -> new Departures(
                            size(question),
                            usualOwnShare(question) + ownShare.of(question).mean(),
                            Departures.USUAL.steadyShare()
                                    + steadyShare.of(question).mean()));
        }

        private Measured insightOver(QuestionEvidence question, Departures departed, double prior) {
            PoolEvidence own = question.pool(pool);
            double reliability = departed.reliability(own.people());
            double credible = credible(departed);
            return new Measured(
                    (own.slope().value() / reliability - prior) / credible,
                    own.slope().weight() * reliability * reliability * credible * credible);
        }

        private double insight(QuestionEvidence question) {
            Departures departed = departures(question);
            return usualInsight(departed)
                    + credible(departed) * insight.of(question).mean();
        }

        /** The error that the beliefs imply, over the machine's, in rounds like those on record. */
        private double expectedLeft(QuestionEvidence question) {
            Departures departed = departures(question);
            CrowdErrors crowd = new CrowdErrors(
                    departed.shared(1, 1),
                    departed.own(1, 1) / question.pool(pool).people(),
                    insight(question),
                    1);
            return Math.sqrt(
                    new ErrorCovariance(1, 0, List.of(crowd)).mix(new int[] {1}).expectedMse());
        }

        PoolBeliefs beliefs(QuestionEvidence question, Optional<CrowdErrors> prior) {
            PoolEvidence own = question.pool(pool);
            Departures departed =
                    prior.map(given -> departuresFrom(given, question)).orElseGet(() -> departures(question));
            Credibility.Effect leaning = bias.of(question);
            return new PoolBeliefs(
                    pool,
                    departed,
                    prior.map(given -> insightFrom(given, question, departed)).orElseGet(() -> insight(question)),
                    credible(departed) * Math.sqrt(insight.of(question).variance()),
                    clearPart(leaning.mean(), 1 / leaning.variance()),
                    Math.max(0.3, 1 + width.of(question).mean()),
                    USUAL_SPREAD + statedSpread.of(question).mean(),
                    Math.max(
                            0,
                            Math.min(
                                    1,
                                    USUAL_STATED_TRUST
                                            + statedTrust.of(question).mean())),
                    own.rounds(),
                    own.responses(),
                    onPrior);
        }

        /** An operator's prior takes the place of what other questions show. */
        private Departures departuresFrom(CrowdErrors given, QuestionEvidence question) {
            double whole = given.shared() + given.own();
            PoolEvidence own = question.pool(pool);
            return new Departures(
                    own.size().shrunk(whole / given.machineVariance(), 4),
                    own.ownShare().shrunk(given.own() / whole, 4),
                    departures(question).steadyShare());
        }

        private double insightFrom(CrowdErrors given, QuestionEvidence question, Departures departed) {
            return given.insight()
                    + credible(departed)
                            * insightOver(question, departed, given.insight()).shrunk(0, 1 / INSIGHT_DOUBT);
        }
    }
}
