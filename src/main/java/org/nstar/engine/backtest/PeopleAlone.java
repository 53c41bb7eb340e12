package org.nstar.engine.backtest;

import java.util.Arrays;
import java.util.List;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.machine.Prediction;

/** The plain mean of k people in every round, or of all where a round has fewer. */
final class PeopleAlone {
    private final int k;
    private final List<Timeline.Round> scored;
    private final double[] reaches;

    /** The interval is a normal one from the errors known by then, or from the machine's variance before the first. */
    PeopleAlone(int k, Timeline timeline, List<Prediction> scoredPredictions) {
        this.k = k;
        this.scored = timeline.scored();
        this.reaches = new double[scored.size()];
        List<Timeline.Round> all = timeline.all();
        double squares = 0;
        int known = 0;
        int next = 0;
        for (int t = 0; t < scored.size(); t++) {
            for (; timeline.isSettled(all.get(next), scored.get(t).origin()); next++) {
                if (all.get(next).outcome().isPresent()
                        && !all.get(next).responses().isEmpty()) {
                    squares += expectedSquaredError(all.get(next), k);
                    known++;
                }
            }
            double variance = known == 0 ? scoredPredictions.get(t).variance() : squares / known;
            reaches[t] = Intervals.NORMAL_80 * Math.sqrt(variance);
        }
    }

    /** The exact expectation over all draws of k without replacement. */
    static double expectedSquaredError(Timeline.Round round, int k) {
        double error = PoolResponse.mean(round.responses()) - round.outcome().orElseThrow();
        return error * error + samplingVariance(round, k);
    }

    /** Of the mean of k answers around the mean of all. */
    static double samplingVariance(Timeline.Round round, int k) {
        int all = round.responses().size();
        if (k >= all) {
            return 0;
        }
        double mean = PoolResponse.mean(round.responses());
        double squares = round.responses().stream()
                .mapToDouble(response -> (response.value() - mean) * (response.value() - mean))
                .sum();
        return squares / all / k * (all - k) / (all - 1);
    }

    double[] squaredErrors() {
        double[] errors = new double[scored.size()];
        Arrays.setAll(errors, t -> expectedSquaredError(scored.get(t), k));
        return errors;
    }

    /** @param drawn for each scored round, at least k people if it has them */
    Track track(List<List<PoolResponse>> drawn) {
        Track track = new Track(scored.size());
        for (int t = 0; t < scored.size(); t++) {
            List<PoolResponse> responses =
                    drawn.get(t).subList(0, Math.min(k, drawn.get(t).size()));
            track.add(t, PoolResponse.mean(responses), reaches[t], responses.size(), scored.get(t));
        }
        return track;
    }
}
