package org.nstar.engine.lstm;

/**
 * Element-wise arithmetic on arrays of one length. The JIT compiler vectorises a loop only if its body is small and
 * every array has the same index, so the loops here are kept that way. They use nothing but IEEE 754's exactly rounded
 * operations, and so give the same bits on every JVM.
 */
final class FloatLanes {
    /** Where the continued fraction reaches 1. */
    private static final float SATURATED = 3.6467f;

    private FloatLanes() {}

    /** Adds {@code a[k] * b[k]} for every k. */
    static void addProducts(float[] sum, float[][] a, float[][] b) {
        int k = 0;
        for (; k + 2 <= a.length; k += 2) {
            addTwoProducts(sum, a[k], b[k], a[k + 1], b[k + 1]);
        }
        if (k < a.length) {
            addProduct(sum, a[k], b[k]);
        }
    }

    /** Four products in one loop are too many to be vectorised, and run four times slower. */
    private static void addTwoProducts(float[] sum, float[] a, float[] b, float[] c, float[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i] + c[i] * d[i];
        }
    }

    static void addProduct(float[] sum, float[] a, float[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    static void add(float[] sum, float[] a) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i];
        }
    }

    static void multiply(float[] product, float[] a, float[] b) {
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
        }
    }

    /** {@code out[i] = in[(i + by) % length]}. */
    static void rotate(float[] out, float[] in, int by) {
        System.arraycopy(in, by, out, 0, in.length - by);
        System.arraycopy(in, 0, out, in.length - by, by);
    }

    /** The sum of {@code count} elements, a multiple of four. */
    static float sum(float[] a, int from, int count) {
        float sum = 0;
        for (int i = from; i < from + count; i += 4) {
            sum += (a[i] + a[i + 1]) + (a[i + 2] + a[i + 3]);
        }
        return sum;
    }

    /** To within 3e-6. */
    static void tanh(float[] out, float[] in) {
        nearTanh(out, in, 0.5f);
        for (int i = 0; i < out.length; i++) {
            float half = out[i];
            out[i] = (half + half) / (1 + half * half);
        }
    }

    static void sigmoid(float[] out, float[] in) {
        nearTanh(out, in, 0.25f);
        for (int i = 0; i < out.length; i++) {
            float half = out[i];
            out[i] = 0.5f + half / (1 + half * half);
        }
    }

    /** Lambert's continued fraction. It errs as tanh nears 1, which is where doubling the angle damps errors. */
    private static void nearTanh(float[] out, float[] in, float factor) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(-SATURATED, Math.min(SATURATED, factor * in[i]));
        }
        for (int i = 0; i < out.length; i++) {
            float x = out[i];
            float square = x * x;
            out[i] = x * (945 + square * (105 + square)) / (945 + square * (420 + square * 15));
        }
    }

    /** The gradient at a tanh's input, where its output {@code y} was multiplied by {@code factor}. */
    static void backThroughTanh(float[] out, float[] gradient, float[] factor, float[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = gradient[i] * factor[i] * (1 - y[i] * y[i]);
        }
    }

    /** As {@link #backThroughTanh}. */
    static void backThroughSigmoid(float[] out, float[] gradient, float[] factor, float[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = gradient[i] * factor[i] * (y[i] - y[i] * y[i]);
        }
    }
}
