package org.nstar.engine.committee;

import java.util.Arrays;

/**
 * Arithmetic on the first {@code n} entries of arrays, in which each entry (a lane) belongs to another network. The
 * loops are short and free of branches and of sums across lanes, so the JIT compiler turns them into vector
 * instructions, and a lane's result does not depend on its neighbours.
 */
final class DoubleLanes {
    private DoubleLanes() {}

    /** Within 1e-6 of tanh, as sinh over cosh with sinh from its series. Unlike {@link Math#tanh}, it vectorises. */
    static double tanh(double x) {
        double s = x * x;
        double sinh = x
                * (1 + s * (1 / 6.0 + s * (1 / 120.0 + s * (1 / 5040.0 + s * (1 / 362880.0 + s * (1 / 39916800.0))))));
        return sinh / Math.sqrt(1 + sinh * sinh);
    }

    static void tanh(double[] values, int n) {
        for (int i = 0; i < n; i++) {
            values[i] = tanh(values[i]);
        }
    }

    /** Sets {@code sum} to {@code factors[k] * terms[first + k]}, summed over k. */
    static void mix(double[] sum, double[][] terms, int first, double[] factors, int n) {
        Arrays.fill(sum, 0, n, 0);
        addMix(sum, terms, first, factors, 0, factors.length, n);
    }

    /** Adds {@code factors[from + k] * terms[first + k]} for {@code count} values of k, four at a pass. */
    static void addMix(double[] sum, double[][] terms, int first, double[] factors, int from, int count, int n) {
        for (int k = 0; k < count; k += 4) {
            int left = count - k;
            int t = first + k;
            int f = from + k;
            addFour(
                    sum,
                    terms[t],
                    factors[f],
                    terms[left > 1 ? t + 1 : t],
                    left > 1 ? factors[f + 1] : 0,
                    terms[left > 2 ? t + 2 : t],
                    left > 2 ? factors[f + 2] : 0,
                    terms[left > 3 ? t + 3 : t],
                    left > 3 ? factors[f + 3] : 0,
                    n);
        }
    }

    private static void addFour(
            double[] sum,
            double[] a,
            double p,
            double[] b,
            double q,
            double[] c,
            double r,
            double[] d,
            double s,
            int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] * p + b[i] * q + (c[i] * r + d[i] * s);
        }
    }

    static void addProduct(double[] sum, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** Turns outputs into errors, adds those of validation rows to the loss, and leaves those of training rows. */
    static void splitErrors(double[] outputs, double target, double[] training, double[] validationLoss, int n) {
        for (int i = 0; i < n; i++) {
            double error = outputs[i] - target;
            double trained = error * training[i];
            validationLoss[i] += (error - trained) * error;
            outputs[i] = trained;
        }
    }

    /** Adds to the gradient of a unit's output weight, and turns its activations into the gradient at its input. */
    static void backThroughTanh(double[] activations, double[] errors, double[] weights, double[] gradient, int n) {
        for (int i = 0; i < n; i++) {
            double activation = activations[i];
            double error = errors[i];
            gradient[i] += error * activation;
            activations[i] = error * weights[i] * (1 - activation * activation);
        }
    }

    /** Takes a step down the gradient, and clears it for the next epoch. */
    static void descend(double[] next, double[] weights, double[] gradient, double[] rates, int n) {
        for (int i = 0; i < n; i++) {
            next[i] = weights[i] - rates[i] * gradient[i];
            gradient[i] = 0;
        }
    }
}
