package org.nstar.engine.lstm;

import static org.nstar.engine.lstm.LstmShape.CANDIDATE;
import static org.nstar.engine.lstm.LstmShape.FORGET;
import static org.nstar.engine.lstm.LstmShape.GATES;
import static org.nstar.engine.lstm.LstmShape.INPUT;
import static org.nstar.engine.lstm.LstmShape.OUTPUT;
import static org.nstar.engine.lstm.LstmTrainer.BATCH;

import java.util.Arrays;
import java.util.List;

/**
 * One LSTM layer over a whole batch. Every array holds a value for each unit and sample, at
 * {@code unit * BATCH + sample}, since a loop over the batch alone is too short to gain from vectors.
 *
 * <p>A matrix product then becomes a sum of element-wise ones. Each <em>term</em> is a diagonal of the recurrent
 * weights times the last output rotated by as many units, or an input's weights times that input. Not thread-safe.
 */
final class FusedLayer {
    private final LstmShape shape;
    private final int steps;
    private final int lanes;
    private final int terms;

    private final float[][] biases;
    private final float[][][] weightsByGate;
    private final float[][][] weightsByTerm;
    private final float[][][] operandsByStep;
    private final float[][][] operandsByTerm;
    private final float[][][] gates;
    private final float[][][] slopesByStep;
    private final float[][][] slopesByGate;
    private final float[][] cells;
    private final float[][] squashedCells;
    private final float[] output;
    private final float[] cellSlope;
    private final float[] scratch;

    FusedLayer(LstmShape shape, int steps) {
        this.shape = shape;
        this.steps = steps;
        lanes = shape.width() * BATCH;
        terms = shape.width() + shape.inputs();
        biases = new float[GATES][lanes];
        weightsByGate = new float[GATES][terms][lanes];
        weightsByTerm = transposed(weightsByGate);
        operandsByStep = new float[steps][terms][lanes];
        operandsByTerm = transposed(operandsByStep);
        gates = new float[steps][GATES][lanes];
        slopesByStep = new float[steps][GATES][lanes];
        slopesByGate = transposed(slopesByStep);
        cells = new float[steps + 1][lanes];
        squashedCells = new float[steps][lanes];
        output = new float[lanes];
        cellSlope = new float[lanes];
        scratch = new float[lanes];
    }

    /** Another view of the same arrays. */
    private static float[][][] transposed(float[][][] table) {
        float[][][] view = new float[table[0].length][table.length][];
        for (int row = 0; row < table.length; row++) {
            for (int column = 0; column < view.length; column++) {
                view[column][row] = table[row][column];
            }
        }
        return view;
    }

    private int biasIndex(int gate, int unit) {
        return shape.biases(0) + gate * shape.width() + unit;
    }

    private int weightIndex(int gate, int term, int unit) {
        int width = shape.width();
        int column = gate * width + unit;
        return term < width
                ? shape.recurrentWeights(0) + column * width + (unit + term) % width
                : column * shape.inputs() + term - width;
    }

    void load(float[] weights) {
        for (int gate = 0; gate < GATES; gate++) {
            for (int unit = 0; unit < shape.width(); unit++) {
                int from = unit * BATCH;
                Arrays.fill(biases[gate], from, from + BATCH, weights[biasIndex(gate, unit)]);
                for (int term = 0; term < terms; term++) {
                    Arrays.fill(weightsByGate[gate][term], from, from + BATCH, weights[weightIndex(gate, term, unit)]);
                }
            }
        }
    }

    /** The last step's output, valid until the next call. Lanes beyond the batch hold stale but finite values. */
    float[] forward(List<float[]> sequences) {
        Arrays.fill(output, 0);
        for (int step = 0; step < steps; step++) {
            gatherOperands(sequences, step);
            float[][] gate = gates[step];
            for (int g = 0; g < GATES; g++) {
                System.arraycopy(biases[g], 0, scratch, 0, lanes);
                FloatLanes.addProducts(scratch, weightsByGate[g], operandsByStep[step]);
                if (g == CANDIDATE) {
                    FloatLanes.tanh(gate[g], scratch);
                } else {
                    FloatLanes.sigmoid(gate[g], scratch);
                }
            }
            FloatLanes.multiply(cells[step + 1], gate[FORGET], cells[step]);
            FloatLanes.addProduct(cells[step + 1], gate[INPUT], gate[CANDIDATE]);
            FloatLanes.tanh(squashedCells[step], cells[step + 1]);
            FloatLanes.multiply(output, gate[OUTPUT], squashedCells[step]);
        }
        return output;
    }

    private void gatherOperands(List<float[]> sequences, int step) {
        int width = shape.width();
        for (int term = 0; term < width; term++) {
            FloatLanes.rotate(operandsByStep[step][term], output, term * BATCH);
        }
        for (int input = 0; input < shape.inputs(); input++) {
            float[] operand = operandsByStep[step][width + input];
            for (int sample = 0; sample < sequences.size(); sample++) {
                operand[sample] = sequences.get(sample)[step * shape.inputs() + input];
            }
            for (int unit = 1; unit < width; unit++) {
                System.arraycopy(operand, 0, operand, unit * BATCH, BATCH);
            }
        }
    }

    /** Writes this layer's part of the gradient for the last {@link #forward}, using up {@code outputSlope}. */
    void backward(float[] outputSlope, float[] gradient) {
        Arrays.fill(cellSlope, 0);
        for (int step = steps - 1; step >= 0; step--) {
            float[][] gate = gates[step];
            float[][] slope = slopesByStep[step];
            FloatLanes.backThroughSigmoid(slope[OUTPUT], outputSlope, squashedCells[step], gate[OUTPUT]);
            FloatLanes.backThroughTanh(scratch, outputSlope, gate[OUTPUT], squashedCells[step]);
            FloatLanes.add(cellSlope, scratch);
            FloatLanes.backThroughSigmoid(slope[FORGET], cellSlope, cells[step], gate[FORGET]);
            FloatLanes.backThroughSigmoid(slope[INPUT], cellSlope, gate[CANDIDATE], gate[INPUT]);
            FloatLanes.backThroughTanh(slope[CANDIDATE], cellSlope, gate[INPUT], gate[CANDIDATE]);
            FloatLanes.multiply(cellSlope, cellSlope, gate[FORGET]);
            if (step > 0) {
                backToLastOutput(outputSlope, slope);
            }
        }
        for (int gate = 0; gate < GATES; gate++) {
            sumOverStepsAndSamples(gate, gradient);
        }
    }

    /** Undoes the terms' rotations one unit at a time, as in Horner's rule. */
    private void backToLastOutput(float[] outputSlope, float[][] gateSlopes) {
        Arrays.fill(outputSlope, 0);
        for (int term = shape.width() - 1; term >= 0; term--) {
            System.arraycopy(outputSlope, 0, scratch, 0, lanes);
            FloatLanes.rotate(outputSlope, scratch, lanes - BATCH);
            FloatLanes.addProducts(outputSlope, weightsByTerm[term], gateSlopes);
        }
    }

    private void sumOverStepsAndSamples(int gate, float[] gradient) {
        Arrays.fill(scratch, 0);
        for (float[] slope : slopesByGate[gate]) {
            FloatLanes.add(scratch, slope);
        }
        for (int unit = 0; unit < shape.width(); unit++) {
            gradient[biasIndex(gate, unit)] = FloatLanes.sum(scratch, unit * BATCH, BATCH);
        }
        for (int term = 0; term < terms; term++) {
            Arrays.fill(scratch, 0);
            FloatLanes.addProducts(scratch, slopesByGate[gate], operandsByTerm[term]);
            for (int unit = 0; unit < shape.width(); unit++) {
                gradient[weightIndex(gate, term, unit)] = FloatLanes.sum(scratch, unit * BATCH, BATCH);
            }
        }
    }
}
