package org.nstar.engine.lstm;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A shape and its weights. Immutable. */
public final class LstmNetwork {
    private final LstmShape shape;
    private final float[] weights;

    LstmNetwork(LstmShape shape, float[] weights) {
        this.shape = shape;
        this.weights = weights.clone();
    }

    /** Glorot's uniform weights, with the forget gates open. */
    static LstmNetwork initial(LstmShape shape, Random random) {
        float[] weights = new float[shape.weights()];
        int width = shape.width();
        int units = LstmShape.GATES * width;
        for (int layer = 0; layer < shape.layers(); layer++) {
            scatter(weights, shape.inputWeights(layer), shape.inputsOf(layer), units, random);
            scatter(weights, shape.recurrentWeights(layer), width, units, random);
            int forget = shape.biases(layer) + LstmShape.FORGET * width;
            Arrays.fill(weights, forget, forget + width, 1);
        }
        scatter(weights, shape.softmaxWeights(), width, shape.labels(), random);
        return new LstmNetwork(shape, weights);
    }

    private static void scatter(float[] weights, int from, int rows, int columns, Random random) {
        double limit = Math.sqrt(6.0 / (rows + columns));
        for (int i = 0; i < rows * columns; i++) {
            weights[from + i] = (float) (limit * (2 * random.nextDouble() - 1));
        }
    }

    /** Reads what {@link #toBytes} wrote. */
    public static List<LstmNetwork> fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<LstmNetwork> networks = new ArrayList<>();
        while (in.hasRemaining()) {
            LstmShape shape = new LstmShape(in.getInt(), in.getInt(), in.getInt(), in.getInt());
            float[] weights = new float[shape.weights()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = in.getFloat();
            }
            networks.add(new LstmNetwork(shape, weights));
        }
        return networks;
    }

    /** For each network, the four sizes of its shape and then its weights. */
    public static byte[] toBytes(List<LstmNetwork> networks) {
        ByteBuffer out = ByteBuffer.allocate(networks.stream()
                .mapToInt(network -> 4 * Integer.BYTES + network.weights.length * Float.BYTES)
                .sum());
        for (LstmNetwork network : networks) {
            LstmShape shape = network.shape;
            out.putInt(shape.inputs())
                    .putInt(shape.layers())
                    .putInt(shape.width())
                    .putInt(shape.labels());
            for (float weight : network.weights) {
                out.putFloat(weight);
            }
        }
        return out.array();
    }

    public LstmShape shape() {
        return shape;
    }

    float[] weights() {
        return weights.clone();
    }
}
