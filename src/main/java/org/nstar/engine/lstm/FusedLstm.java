package org.nstar.engine.lstm;

import static org.nstar.engine.lstm.LstmTrainer.BATCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Runs and trains one-layer networks of one shape in plain Java, to the same bits on every JVM. Not thread-safe. */
public final class FusedLstm {
    private final LstmShape shape;
    private final FusedLayer layer;
    private final float[] outputSlope;

    /** For sequences of that many steps. */
    public FusedLstm(LstmShape shape, int steps) {
        if (shape.layers() != 1) {
            throw new IllegalArgumentException("The fused trainer takes one layer, not " + shape.layers());
        }
        this.shape = shape;
        layer = new FusedLayer(shape, steps);
        outputSlope = new float[shape.width() * BATCH];
    }

    static LstmNetwork train(LstmShape shape, List<LstmSample> samples, LstmTrainer training, DoubleConsumer progress) {
        FusedLstm lstm = new FusedLstm(shape, samples.get(0).sequence().length / shape.inputs());
        float[] weights = training.start(shape).weights();
        float[] meanSquares = new float[weights.length];
        Arrays.fill(meanSquares, LstmTrainer.EPSILON);
        training.forEachBatch(samples, progress, batch -> {
            float[] gradient = lstm.gradient(weights, batch);
            for (int i = 0; i < weights.length; i++) {
                float slope = gradient[i] / batch.size();
                meanSquares[i] = LstmTrainer.DECAY * meanSquares[i] + (1 - LstmTrainer.DECAY) * slope * slope;
                weights[i] -= training.rate() * slope / ((float) Math.sqrt(meanSquares[i]) + LstmTrainer.EPSILON);
            }
        });
        return new LstmNetwork(shape, weights);
    }

    /** For each sequence, the probability of each label. */
    public List<float[]> probabilities(LstmNetwork network, List<float[]> sequences) {
        float[] weights = network.weights();
        layer.load(weights);
        List<float[]> all = new ArrayList<>();
        for (int from = 0; from < sequences.size(); from += BATCH) {
            List<float[]> batch = sequences.subList(from, Math.min(sequences.size(), from + BATCH));
            float[] output = layer.forward(batch);
            for (int sample = 0; sample < batch.size(); sample++) {
                all.add(softmax(weights, output, sample));
            }
        }
        return all;
    }

    /** Of the cross-entropy, summed over the batch. */
    float[] gradient(float[] weights, List<LstmSample> batch) {
        layer.load(weights);
        float[] output = layer.forward(batch.stream().map(LstmSample::sequence).toList());
        float[] gradient = new float[weights.length];
        Arrays.fill(outputSlope, 0);
        for (int sample = 0; sample < batch.size(); sample++) {
            float[] errors = softmax(weights, output, sample);
            errors[batch.get(sample).label()] -= 1;
            backThroughSoftmax(weights, output, sample, errors, gradient);
        }
        layer.backward(outputSlope, gradient);
        return gradient;
    }

    private float[] softmax(float[] weights, float[] output, int sample) {
        int width = shape.width();
        int start = shape.softmaxWeights();
        float[] scores = Arrays.copyOfRange(weights, shape.softmaxBiases(), weights.length);
        for (int unit = 0; unit < width; unit++) {
            float value = output[unit * BATCH + sample];
            for (int label = 0; label < scores.length; label++) {
                scores[label] += weights[start + label * width + unit] * value;
            }
        }
        float largest = Float.NEGATIVE_INFINITY;
        for (float score : scores) {
            largest = Math.max(largest, score);
        }
        float total = 0;
        for (int label = 0; label < scores.length; label++) {
            scores[label] = (float) StrictMath.exp(scores[label] - largest);
            total += scores[label];
        }
        for (int label = 0; label < scores.length; label++) {
            scores[label] /= total;
        }
        return scores;
    }

    private void backThroughSoftmax(float[] weights, float[] output, int sample, float[] errors, float[] gradient) {
        int width = shape.width();
        int start = shape.softmaxWeights();
        for (int unit = 0; unit < width; unit++) {
            float value = output[unit * BATCH + sample];
            float slope = 0;
            for (int label = 0; label < errors.length; label++) {
                gradient[start + label * width + unit] += errors[label] * value;
                slope += errors[label] * weights[start + label * width + unit];
            }
            outputSlope[unit * BATCH + sample] = slope;
        }
        int biases = shape.softmaxBiases();
        for (int label = 0; label < errors.length; label++) {
            gradient[biases + label] += errors[label];
        }
    }
}
