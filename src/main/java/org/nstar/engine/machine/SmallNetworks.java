package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nstar.engine.linear.SeasonallyAdjusted;
import org.nstar.engine.lstm.FusedLstm;
import org.nstar.engine.lstm.LstmNetwork;
import org.nstar.engine.lstm.LstmSample;
import org.nstar.engine.lstm.LstmShape;
import org.nstar.engine.lstm.LstmTrainer;

/**
 * The LSTMs of {@link Blend}. They forecast how far the move will differ from the recent pace, in units of recent
 * volatility, so unlike the paper's they suit any scale and can forecast outside the range that they have seen.
 */
final class SmallNetworks {
    private static final int SEEDS = 4;
    private static final int STEPS = 12;
    private static final int PACE_STRIDES = 4;
    private static final Labels LABELS = new Labels(-3, 0.5, 13);
    private static final LstmShape SHAPE = new LstmShape(1, 1, 8, LABELS.count());
    private static final float RATE = 0.003f;
    /** Overlapping moves hold few independent cases, so longer training only learns their noise. */
    private static final int SAMPLES_SEEN = 16_000;

    private static final int MOST_EPOCHS = 60;

    private final String machine;
    private final Trajectory trajectory;
    private final TrainingContext context;
    private final FusedLstm runner = new FusedLstm(SHAPE, STEPS);
    private final List<String> models = new ArrayList<>();

    SmallNetworks(String machine, Trajectory trajectory, TrainingContext context) {
        this.machine = machine;
        this.trajectory = trajectory;
        this.context = context;
    }

    /** The keys of the models behind {@link #moves}, oldest first. */
    List<String> models() {
        return models;
    }

    /** The move forecast at each origin from {@code first} on, by the refit of its time; NaN where there was none. */
    double[] moves(int first) {
        ForecastInput input = trajectory.input();
        double[] moves = new double[trajectory.end() + 1];
        Arrays.fill(moves, Double.NaN);
        for (int from = first, until; from <= trajectory.end(); from = until + 1) {
            int last = trajectory.lastRefit(from);
            until = from;
            while (until < trajectory.end() && trajectory.lastRefit(until + 1) == last) {
                until++;
            }
            if (trajectory.obstacleToTraining(last, periodsNeeded(input)).isEmpty()) {
                SeasonallyAdjusted series = new SeasonallyAdjusted(
                                trajectory.levels(),
                                last,
                                until,
                                input.history().frequency(),
                                input.horizon())
                        .withoutShocks();
                forecast(series, from, until, (until + 1.0 - first) / (moves.length - first), moves);
            }
        }
        return moves;
    }

    /** Enough for the first sequence, two batches and a few independent moves. */
    private static int periodsNeeded(ForecastInput input) {
        return STEPS + 2 * LstmTrainer.BATCH + 6 * input.horizon();
    }

    private void forecast(SeasonallyAdjusted series, int from, int until, double done, double[] moves) {
        double unit = trainingOrigins(series)
                        .mapToDouble(t -> Math.abs(surprise(series, t)))
                        .average()
                        .orElse(0)
                * Math.sqrt(Math.PI / 2);
        String key = new ModelKey(machine, trajectory.input())
                .with(trajectory.levels(), series.last())
                .finish();
        models.add(key);
        List<float[]> sequences = IntStream.rangeClosed(from, until)
                .mapToObj(t -> sequence(series, t))
                .toList();
        for (int t = from; t <= until; t++) {
            moves[t] = baseline(series, t) + series.seasonalMove(t);
        }
        byte[] stored = SharedTrainings.obtain(context.store(), key, () -> train(series, unit, key, done));
        for (LstmNetwork network : LstmNetwork.fromBytes(stored)) {
            List<float[]> probabilities = runner.probabilities(network, sequences);
            for (int t = from; t <= until; t++) {
                moves[t] += LABELS.mean(probabilities.get(t - from)) * unit * series.volatility(t) / SEEDS;
            }
        }
    }

    private TrainedModel train(SeasonallyAdjusted series, double unit, String key, double done) {
        List<LstmSample> samples = trainingOrigins(series)
                .mapToObj(t -> new LstmSample(sequence(series, t), LABELS.nearest(surprise(series, t) / unit)))
                .toList();
        int epochs = Math.min(MOST_EPOCHS, SAMPLES_SEEN / samples.size());
        long seed = trajectory.input().seed();
        List<LstmNetwork> networks = IntStream.range(0, SEEDS)
                .parallel()
                .mapToObj(i -> new LstmTrainer(epochs, RATE, seed * SEEDS + i).train(SHAPE, samples, fraction -> {}))
                .toList();
        context.progress().report("Training " + machine, done);
        Map<String, String> provenance = Map.of(
                "span", trajectory.period(series.first()) + " to " + trajectory.period(series.last()),
                "samples", Integer.toString(samples.size()),
                "networks", Integer.toString(SEEDS),
                "epochs", Integer.toString(epochs),
                "seed", Long.toString(seed));
        return new TrainedModel(key, machine, provenance, LstmNetwork.toBytes(networks));
    }

    private static IntStream trainingOrigins(SeasonallyAdjusted series) {
        return IntStream.rangeClosed(series.first() + STEPS * series.stride(), series.last() - series.horizon());
    }

    private static double baseline(SeasonallyAdjusted series, int origin) {
        return series.horizon() * series.pace(origin, PACE_STRIDES * series.stride());
    }

    private static double surprise(SeasonallyAdjusted series, int origin) {
        return (series.move(origin) - baseline(series, origin)) / series.volatility(origin);
    }

    /** The last strides' changes, less the usual drift. */
    private static float[] sequence(SeasonallyAdjusted series, int origin) {
        int stride = series.stride();
        double drift = series.pace(series.last(), series.last());
        float[] sequence = new float[STEPS];
        for (int step = 0; step < STEPS; step++) {
            double change = stride * (series.pace(origin - (STEPS - 1 - step) * stride, stride) - drift);
            sequence[step] = (float) (change / (2 * series.volatility(origin)));
        }
        return sequence;
    }
}
