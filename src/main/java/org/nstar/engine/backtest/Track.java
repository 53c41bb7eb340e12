package org.nstar.engine.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.score.DieboldMariano;
import org.nstar.engine.score.DistributionScores;

/** How one way of forecasting fared in each scored round, as a mean over the draws that it holds. */
final class Track {
    /** The quantile loss over these is the CRPS to within a part in a thousand, at a tenth of the work. */
    private static final List<Double> EVEN_LEVELS =
            IntStream.range(0, 50).mapToObj(i -> (i + 0.5) / 50).toList();

    private final double[] squaredErrors;
    private final double[] responses;
    private final double[] covered;
    private final double[] means;
    private final double[] lows;
    private final double[] highs;
    private double crps;
    private int draws = 1;

    Track(int rounds) {
        squaredErrors = new double[rounds];
        responses = new double[rounds];
        covered = new double[rounds];
        means = new double[rounds];
        lows = new double[rounds];
        highs = new double[rounds];
    }

    static Track of(List<ReplayedRound> replayed, List<Timeline.Round> scored) {
        Track track = new Track(scored.size());
        for (int t = 0; t < scored.size(); t++) {
            track.add(t, replayed.get(t).forecast(), replayed.get(t).responses().size(), scored.get(t));
        }
        return track;
    }

    static Track ofMachine(List<Prediction> predictions, List<Timeline.Round> scored) {
        Track track = new Track(scored.size());
        for (int t = 0; t < scored.size(); t++) {
            Prediction machine = predictions.get(t);
            if (machine.hasNormalDistribution()) {
                track.add(t, machine.mean(), Intervals.NORMAL_80 * Math.sqrt(machine.variance()), 0, scored.get(t));
            } else {
                track.add(t, machine.mean(), machine.distribution(), 0, scored.get(t));
            }
        }
        return track;
    }

    /** Of the Diebold-Mariano test that two runs of losses have the same mean; empty where they are the same. */
    static OptionalDouble pValue(double[] first, double[] second, int overlap) {
        // Summing equal draws leaves rounding that the test would take for a difference.
        boolean same =
                IntStream.range(0, first.length).allMatch(t -> Math.abs(first[t] - second[t]) <= 1e-9 * second[t]);
        return same
                ? OptionalDouble.empty()
                : DieboldMariano.test(first, second, overlap).stream()
                        .mapToDouble(DieboldMariano::pValue)
                        .findFirst();
    }

    void add(int t, Forecast forecast, int given, Timeline.Round round) {
        if (forecast.hasNormalDistribution()) {
            add(t, forecast.mean(), (forecast.high() - forecast.low()) / 2, given, round);
        } else {
            add(t, forecast.mean(), forecast.distribution(), given, round);
        }
    }

    private void add(int t, double mean, Distribution distribution, int given, Timeline.Round round) {
        crps += DistributionScores.quantileLoss(
                distribution, EVEN_LEVELS, round.outcome().orElseThrow());
        add(t, mean, distribution.quantile(0.1), distribution.quantile(0.9), given, round);
    }

    /** @param reach from the mean to either end of the 80% interval */
    void add(int t, double mean, double reach, int given, Timeline.Round round) {
        crps += DistributionScores.crps(
                mean, Math.pow(reach / Intervals.NORMAL_80, 2), round.outcome().orElseThrow());
        add(t, mean, mean - reach, mean + reach, given, round);
    }

    private void add(int t, double mean, double low, double high, int given, Timeline.Round round) {
        double outcome = round.outcome().orElseThrow();
        squaredErrors[t] = (mean - outcome) * (mean - outcome);
        responses[t] = given;
        covered[t] = outcome >= low && outcome <= high ? 1 : 0;
        means[t] = mean;
        lows[t] = low;
        highs[t] = high;
    }

    /** Takes in another draw, and returns itself. */
    Track absorb(Track other) {
        for (int t = 0; t < means.length; t++) {
            squaredErrors[t] += other.squaredErrors[t];
            responses[t] += other.responses[t];
            covered[t] += other.covered[t];
            means[t] += other.means[t];
            lows[t] += other.lows[t];
            highs[t] += other.highs[t];
        }
        crps += other.crps;
        draws += other.draws;
        return this;
    }

    double[] squaredErrors() {
        return Arrays.stream(squaredErrors).map(sum -> sum / draws).toArray();
    }

    double rmse() {
        return Math.sqrt(Arrays.stream(squaredErrors).sum() / draws / squaredErrors.length);
    }

    /** Puts the exact expectation in place of what the draws gave, and returns itself. */
    Track withSquaredErrors(double[] exact) {
        Arrays.setAll(squaredErrors, t -> exact[t] * draws);
        return this;
    }

    double meanResponses() {
        return Arrays.stream(responses).sum() / draws / responses.length;
    }

    double coverage() {
        return Arrays.stream(covered).sum() / draws / covered.length;
    }

    /** Where a forecast has no more than an 80% interval, of the normal distribution that has it. */
    double crps() {
        return crps / draws / means.length;
    }

    double responses(int t) {
        return responses[t] / draws;
    }

    double mean(int t) {
        return means[t] / draws;
    }

    double low(int t) {
        return lows[t] / draws;
    }

    double high(int t) {
        return highs[t] / draws;
    }
}
