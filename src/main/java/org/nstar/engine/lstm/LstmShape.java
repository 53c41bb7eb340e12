package org.nstar.engine.lstm;

/**
 * Layers of LSTM units, whose last output feeds a softmax. Weights lie in one array in Deeplearning4j's order: for each
 * layer its input weights, recurrent weights and biases, then the softmax's weights and biases.
 *
 * @param inputs values at each step of a sequence
 */
public record LstmShape(int inputs, int layers, int width, int labels) {
    // The gates, in Deeplearning4j's order.
    static final int CANDIDATE = 0;
    static final int FORGET = 1;
    static final int OUTPUT = 2;
    static final int INPUT = 3;
    static final int GATES = 4;

    public int weights() {
        return softmaxBiases() + labels;
    }

    int inputsOf(int layer) {
        return layer == 0 ? inputs : width;
    }

    int inputWeights(int layer) {
        return layer == 0 ? 0 : biases(layer - 1) + GATES * width;
    }

    int recurrentWeights(int layer) {
        return inputWeights(layer) + GATES * width * inputsOf(layer);
    }

    int biases(int layer) {
        return recurrentWeights(layer) + GATES * width * width;
    }

    int softmaxWeights() {
        return inputWeights(layers);
    }

    int softmaxBiases() {
        return softmaxWeights() + width * labels;
    }
}
