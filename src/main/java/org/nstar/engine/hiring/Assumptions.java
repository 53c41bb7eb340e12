package org.nstar.engine.hiring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.nstar.engine.Figures;
import org.nstar.engine.score.DieboldMariano;

/** Tests, on past rounds, what hiring by the machine's variance takes for granted. Each allows for overlap. */
public final class Assumptions {
    private static final double SIGNIFICANCE = 0.05;
    private static final int LEAST_ROUNDS = 8;

    /** What the rounds show. */
    public enum Finding {
        YES,
        NO,
        /** What was seen could be chance. */
        UNCLEAR,
        TOO_FEW_ROUNDS
    }

    /**
     * One assumption.
     *
     * @param statistic a correlation, or for the bias a mean error; empty with too few rounds
     * @param explanation whole sentences that answer the question and give the sample size
     */
    public record Check(
            String question,
            Finding finding,
            int rounds,
            OptionalDouble statistic,
            OptionalDouble pValue,
            String explanation) {}

    private final int overlap;

    private Assumptions(int overlap) {
        this.overlap = overlap;
    }

    /**
     * In this order: variance predicts error; people are biased; people add to the machine; they add most when it is
     * unsure.
     *
     * @param horizon in periods
     */
    public static List<Check> check(List<PastRound> past, int horizon) {
        Assumptions tests = new Assumptions((int) Math.ceil(EvidenceWindow.overlap(past, horizon) - 0.01));
        List<PastRound> resolved =
                past.stream().filter(round -> round.outcome().isPresent()).toList();
        List<PastRound> answered =
                resolved.stream().filter(round -> !round.responses().isEmpty()).toList();
        return List.of(
                tests.association(
                        "Does the machine's variance predict its error?",
                        "its variance and its squared error",
                        each(resolved, PastRound::machineVariance),
                        each(resolved, round -> miss(round) * miss(round))),
                tests.bias(answered),
                tests.association(
                        "Do people see what the machine misses?",
                        "people's departure from the machine and the outcome's",
                        each(answered, Assumptions::departure),
                        each(answered, Assumptions::miss)),
                tests.association(
                        "Do people help most when the machine is unsure?",
                        "the machine's variance and the squared error that people saved",
                        each(answered, PastRound::machineVariance),
                        each(answered, round -> departure(round) * (2 * miss(round) - departure(round)))));
    }

    /** Reports Pearson's correlation, as the paper does, but tests that of the ranks, which one shock cannot carry. */
    private Check association(String question, String subject, double[] first, double[] second) {
        if (isTooFew(first.length)) {
            return tooFew(question, first.length);
        }
        double correlation = new PearsonsCorrelation().correlation(first, second);
        if (Double.isNaN(correlation)) {
            return new Check(
                    question,
                    Finding.UNCLEAR,
                    first.length,
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    "It cannot be told: over " + first.length + " rounds, one of " + subject + " never changed.");
        }
        double[] firstRanks = new NaturalRanking().rank(first);
        double[] secondRanks = new NaturalRanking().rank(second);
        double middle = (first.length + 1) / 2.0;
        double[] products = new double[first.length];
        Arrays.setAll(products, t -> (firstRanks[t] - middle) * (secondRanks[t] - middle));
        double pValue = chanceOfMean(products);
        Finding finding = Finding.UNCLEAR;
        String answer = "Not clearly.";
        if (pValue < SIGNIFICANCE) {
            finding = StatUtils.mean(products) > 0 ? Finding.YES : Finding.NO;
            answer = finding == Finding.YES ? "Yes." : "No, rather the reverse.";
        }
        return new Check(
                question,
                finding,
                first.length,
                OptionalDouble.of(correlation),
                OptionalDouble.of(pValue),
                answer + " Over " + first.length + " rounds, " + subject + " correlate at "
                        + Figures.decimals(correlation, 2) + ", and their ranks at "
                        + Figures.decimals(new PearsonsCorrelation().correlation(firstRanks, secondRanks), 2) + " ("
                        + Figures.chance(pValue) + ").");
    }

    /** A round that was unlikely to hire stands for the many like it that did not. */
    private Check bias(List<PastRound> answered) {
        String question = "Are people biased?";
        if (isTooFew(answered.size())) {
            return tooFew(question, answered.size());
        }
        double[] weights = each(answered, round -> round.chance() > 0 ? 1 / round.chance() : 1);
        double usualWeight = StatUtils.mean(weights);
        double[] errors = new double[weights.length];
        Arrays.setAll(errors, t -> weights[t] / usualWeight * (departure(answered.get(t)) - miss(answered.get(t))));
        double mean = StatUtils.mean(errors);
        double pValue = chanceOfMean(errors);
        boolean biased = pValue < SIGNIFICANCE;
        return new Check(
                question,
                biased ? Finding.YES : Finding.UNCLEAR,
                answered.size(),
                OptionalDouble.of(mean),
                OptionalDouble.of(pValue),
                (biased ? "Yes." : "Not clearly.") + " Over " + answered.size() + " rounds, the middle answer was "
                        + Figures.rounded(Math.abs(mean)) + " too " + (mean > 0 ? "high" : "low") + " on average ("
                        + Figures.chance(pValue) + ").");
    }

    private boolean isTooFew(int rounds) {
        return rounds < leastRounds();
    }

    private int leastRounds() {
        return Math.max(LEAST_ROUNDS, 3 * overlap);
    }

    private Check tooFew(String question, int rounds) {
        return new Check(
                question,
                Finding.TOO_FEW_ROUNDS,
                rounds,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                "Too early to say. It takes " + leastRounds() + " rounds with an outcome, and there "
                        + (rounds == 1 ? "is 1." : "are " + rounds + "."));
    }

    /** The p-value for a mean of zero. Values that never vary leave no doubt either way. */
    private double chanceOfMean(double[] values) {
        Optional<DieboldMariano> test = DieboldMariano.test(values, new double[values.length], overlap);
        return test.map(DieboldMariano::pValue).orElse(values[0] == 0 ? 1.0 : 0.0);
    }

    private static double miss(PastRound round) {
        return round.outcome().orElseThrow() - round.machineMean();
    }

    /** Of the median answer, which a wild one does not move. */
    private static double departure(PastRound round) {
        double[] values =
                round.responses().stream().mapToDouble(PoolResponse::value).toArray();
        return StatUtils.percentile(values, 50) - round.machineMean();
    }

    private static double[] each(List<PastRound> rounds, ToDoubleFunction<PastRound> value) {
        return rounds.stream().mapToDouble(value).toArray();
    }
}
