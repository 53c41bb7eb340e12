package org.nstar.engine.machine;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.lstm.Dl4jLstm;
import org.nstar.engine.lstm.LstmNetwork;
import org.nstar.engine.lstm.LstmSample;
import org.nstar.engine.lstm.LstmShape;
import org.nstar.engine.lstm.LstmTrainer;

/** One trained network of {@link Lstm}, held and served by Deeplearning4j. */
public final class FittedLstm {
    static final int STEPS = 12;

    private static final float RATE = 0.001f;
    private static final int FEWEST_LABELS = 5;
    private static final int MOST_LABELS = 200;
    private static final int USUAL_LABELS = 28;
    private static final int MOST_HELD = 8;
    private static final Map<String, Dl4jLstm> HELD = new LinkedHashMap<>();

    private final String machine;
    private final Inputs inputs;
    private final List<Note> notes;
    private final double largestChange;
    private final Labels labels;
    private final String key;
    private final Dl4jLstm network;

    /** Trains on the periods up to index {@code last}, unless the context's store has the result. */
    FittedLstm(Lstm.Recipe recipe, Trajectory trajectory, int last, double labelStep, TrainingContext context) {
        ForecastInput input = trajectory.input();
        double[] levels = trajectory.levels();
        double[] moves = IntStream.rangeClosed(STEPS, last - input.horizon())
                .mapToDouble(t -> levels[t + input.horizon()] - levels[t])
                .toArray();
        machine = recipe.name();
        inputs = new Inputs(input, last);
        notes = new ArrayList<>(inputs.notes());
        largestChange = trajectory.largestChange(last);
        labels = labels(moves, labelStep, input.target().isRatio(), notes);
        List<double[]> columns = columns(trajectory);
        ModelKey hash = new ModelKey(machine + " " + labels, input).with(levels, last);
        columns.forEach(column -> hash.with(column, last));
        key = hash.finish();
        LstmShape shape = new LstmShape(columns.size(), recipe.layers(), recipe.width(), labels.count());
        LstmTrainer training = new LstmTrainer(recipe.epochs(), RATE, input.seed());
        byte[] stored = SharedTrainings.obtain(context.store(), key, () -> {
            List<LstmSample> samples = IntStream.range(0, moves.length)
                    .mapToObj(i -> new LstmSample(sequence(columns, STEPS + i), labels.nearest(moves[i])))
                    .toList();
            String span = trajectory.period(0) + " to " + trajectory.period(last);
            LstmNetwork trained = training.train(
                    shape, samples, done -> context.progress().report("Training " + machine + " on " + span, done));
            return new TrainedModel(
                    key, machine, provenance(span, samples.size(), training), LstmNetwork.toBytes(List.of(trained)));
        });
        network = held(key, stored);
    }

    /** Handing weights to Deeplearning4j costs more than a forecast, and neighbouring origins share them. */
    private static synchronized Dl4jLstm held(String key, byte[] stored) {
        Dl4jLstm network = HELD.computeIfAbsent(
                key, absent -> Dl4jLstm.holding(LstmNetwork.fromBytes(stored).get(0), RATE));
        if (HELD.size() > MOST_HELD) {
            HELD.remove(HELD.keySet().iterator().next());
        }
        return network;
    }

    /** The paper's labels suit rates of inflation; any other series gets as many, over its own range. */
    private static Labels labels(double[] moves, double step, boolean percent, List<Note> notes) {
        DoubleSummaryStatistics seen = Arrays.stream(moves).summaryStatistics();
        double first = Math.round(10 * seen.getMin()) / 10.0;
        double count = Math.rint((seen.getMax() - first) / step) + 1;
        if (percent && count >= FEWEST_LABELS && count <= MOST_LABELS) {
            return new Labels(first, step, (int) count);
        }
        notes.add(Note.of("noteLabels", step, USUAL_LABELS));
        double range = Math.max(seen.getMax() - seen.getMin(), Double.MIN_NORMAL);
        return new Labels(seen.getMin(), range / (USUAL_LABELS - 1), USUAL_LABELS);
    }

    private Map<String, String> provenance(String span, int samples, LstmTrainer training) {
        return Map.of(
                "span", span,
                "samples", Integer.toString(samples),
                "epochs", Integer.toString(training.epochs()),
                "seed", Long.toString(training.seed()),
                "changesDividedBy", Double.toString(largestChange),
                "inputs", inputs.describe(),
                "labels", Integer.toString(labels.count()),
                "firstLabel", Double.toString(labels.first()),
                "labelStep", Double.toString(labels.step()));
    }

    private List<double[]> columns(Trajectory trajectory) {
        double[] levels = trajectory.levels();
        double[] changes = new double[levels.length];
        Arrays.setAll(changes, t -> t == 0 ? 0 : (levels[t] - levels[t - 1]) / largestChange);
        List<double[]> columns = new ArrayList<>(List.of(changes));
        columns.addAll(inputs.columns(trajectory.input()));
        return columns;
    }

    private static float[] sequence(List<double[]> columns, int origin) {
        float[] sequence = new float[STEPS * columns.size()];
        for (int i = 0; i < sequence.length; i++) {
            double value = columns.get(i % columns.size())[origin - STEPS + 1 + i / columns.size()];
            // The gates saturate long before this, and a float would overflow.
            sequence[i] = (float) Math.max(-1e6, Math.min(1e6, value));
        }
        return sequence;
    }

    /**
     * For the series, target and horizon that it was trained on. An origin inside the training data gives a fitted
     * value, not a forecast.
     */
    public Prediction predict(ForecastInput input) {
        Trajectory trajectory = Trajectory.of(input);
        if (trajectory.end() < STEPS) {
            throw new InvalidInputException(machine + " reads the last " + STEPS + " changes, but there are only "
                    + trajectory.end() + " by " + input.origin() + ". Choose a later origin.");
        }
        float[] probabilities = network.probabilities(sequence(columns(trajectory), trajectory.end()));
        return trajectory
                .ofMove(labels.mean(probabilities), labels.variance(probabilities), machine, notes, List.of(key))
                .withDistribution(
                        Distribution.tabulate(level -> trajectory.target(labels.quantile(probabilities, level))));
    }

    /** Writes Deeplearning4j's model archive. The stored model's provenance says how to scale inputs and read labels. */
    public void export(OutputStream out) throws IOException {
        network.export(out);
    }
}
