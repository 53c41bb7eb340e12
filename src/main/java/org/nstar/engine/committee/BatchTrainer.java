package org.nstar.engine.committee;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Trains networks of one shape by full-batch gradient descent, hundreds side by side. One such network is too small
 * for vector instructions, so every array here runs across networks; when one stops, the next start takes its lane.
 * For one thread.
 */
final class BatchTrainer {
    static final double RATE = 0.01;
    /** Training stops when an epoch improves the standardised validation MSE by less than this. */
    static final double LEAST_IMPROVEMENT = 1e-6;

    static final int MAX_EPOCHS = 20_000;

    private static final int LANES = 256;
    /** Rows go forward and back in blocks, whose activations stay in the processor's cache. */
    private static final int BLOCK = 8;

    record Trained(int member, int start, MemberNetwork network, double validationMse) {}

    private final TrainingTable sample;
    private final MemberShape shape;
    private final double[][] byRow;
    private final double[][] byFeature;

    // The last index of each is the lane.
    private double[][] weights;
    private double[][] earlierWeights;
    private final double[][] gradients;
    private final double[][] rates;
    private final double[][] training;
    private final double[][] errors = new double[BLOCK][LANES];
    private final double[][][] activations;
    private final double[] validationLoss = new double[LANES];
    private final double[] earlierMse = new double[LANES];
    private final int[] epochs = new int[LANES];
    private final MemberStart[] starts = new MemberStart[LANES];
    private int busy;

    BatchTrainer(TrainingTable sample, MemberShape shape) {
        this.sample = sample;
        this.shape = shape;
        byRow = Arrays.stream(sample.inputs()).map(sample::features).toArray(double[][]::new);
        byFeature = new double[shape.features()][];
        Arrays.setAll(
                byFeature, k -> Arrays.stream(byRow).mapToDouble(row -> row[k]).toArray());
        weights = new double[shape.size()][LANES];
        earlierWeights = new double[shape.size()][LANES];
        gradients = new double[shape.size()][LANES];
        rates = new double[shape.size()][LANES];
        training = new double[sample.rows()][LANES];
        activations = new double[shape.units()][BLOCK][LANES];
    }

    /** Trains starts until {@code queue} gives null. An interrupt ends it with a {@link CancellationException}. */
    void train(Supplier<@Nullable MemberStart> queue, Consumer<Trained> results) {
        for (fill(queue); busy > 0; fill(queue)) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The committee's training was interrupted");
            }
            Arrays.fill(validationLoss, 0);
            for (int first = 0; first < sample.rows(); first += BLOCK) {
                int rows = Math.min(BLOCK, sample.rows() - first);
                forward(first, rows);
                backward(first, rows);
            }
            boolean[] stopped = report(results);
            step();
            for (int lane = busy - 1; lane >= 0; lane--) {
                if (stopped[lane]) {
                    vacate(lane);
                }
            }
        }
    }

    private void forward(int first, int rows) {
        for (int row = 0; row < rows; row++) {
            DoubleLanes.mix(errors[row], weights, 0, byRow[first + row], busy);
        }
        for (int unit = 0; unit < shape.units(); unit++) {
            for (int row = 0; row < rows; row++) {
                double[] activation = activations[unit][row];
                DoubleLanes.mix(activation, weights, shape.unit(unit), byRow[first + row], busy);
                DoubleLanes.tanh(activation, busy);
                DoubleLanes.addProduct(errors[row], activation, weights[shape.output(unit)], busy);
            }
        }
        for (int row = 0; row < rows; row++) {
            DoubleLanes.splitErrors(
                    errors[row], sample.standardTarget(first + row), training[first + row], validationLoss, busy);
        }
    }

    private void backward(int first, int rows) {
        addGradients(0, errors, first, rows);
        for (int unit = 0; unit < shape.units(); unit++) {
            int output = shape.output(unit);
            for (int row = 0; row < rows; row++) {
                DoubleLanes.backThroughTanh(
                        activations[unit][row], errors[row], weights[output], gradients[output], busy);
            }
            addGradients(shape.unit(unit), activations[unit], first, rows);
        }
    }

    private void addGradients(int firstWeight, double[][] slopes, int first, int rows) {
        for (int k = 0; k < shape.features(); k++) {
            DoubleLanes.addMix(gradients[firstWeight + k], slopes, 0, byFeature[k], first, rows, busy);
        }
    }

    /** Hands over the networks that have stopped improving, each with the better of its last two sets of weights. */
    private boolean[] report(Consumer<Trained> results) {
        int validationRows = sample.rows() - MemberStart.trainingRows(sample.rows());
        boolean[] stopped = new boolean[busy];
        for (int lane = 0; lane < busy; lane++) {
            double mse = validationLoss[lane] / validationRows;
            stopped[lane] = !(earlierMse[lane] - mse >= LEAST_IMPROVEMENT) || epochs[lane]++ == MAX_EPOCHS;
            if (stopped[lane]) {
                boolean improved = mse < earlierMse[lane];
                MemberNetwork network = network(improved ? weights : earlierWeights, lane);
                results.accept(new Trained(
                        starts[lane].member(), starts[lane].number(), network, improved ? mse : earlierMse[lane]));
            }
            earlierMse[lane] = mse;
        }
        return stopped;
    }

    private MemberNetwork network(double[][] source, int lane) {
        float[] kept = new float[shape.size()];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = (float) source[i][lane];
        }
        return new MemberNetwork(shape, kept);
    }

    private void step() {
        double[][] next = earlierWeights;
        for (int i = 0; i < next.length; i++) {
            DoubleLanes.descend(next[i], weights[i], gradients[i], rates[i], busy);
        }
        earlierWeights = weights;
        weights = next;
    }

    private void fill(Supplier<@Nullable MemberStart> queue) {
        // The gradient of a mean of squares is twice the mean of what the lanes sum.
        double rate = RATE * 2 / MemberStart.trainingRows(sample.rows());
        for (; busy < LANES; busy++) {
            MemberStart start = queue.get();
            if (start == null) {
                return;
            }
            for (int i = 0; i < shape.size(); i++) {
                weights[i][busy] = start.weights()[i];
                rates[i][busy] = start.weights()[i] == 0 ? 0 : rate;
            }
            for (int row = 0; row < training.length; row++) {
                training[row][busy] = start.training()[row] ? 1 : 0;
            }
            starts[busy] = start;
            earlierMse[busy] = Double.POSITIVE_INFINITY;
            epochs[busy] = 0;
        }
    }

    /** Moves the last busy lane into this one, so that the busy ones stay together. */
    private void vacate(int lane) {
        busy--;
        for (double[][] table : new double[][][] {weights, earlierWeights, rates, training}) {
            for (double[] lanes : table) {
                lanes[lane] = lanes[busy];
            }
        }
        starts[lane] = starts[busy];
        earlierMse[lane] = earlierMse[busy];
        epochs[lane] = epochs[busy];
    }
}
