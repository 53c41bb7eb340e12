package org.nstar.engine.combine;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The mean products of forecasters' errors, not centred. It is kept as a factor, so that a committee of thousands
 * needs memory for members times rounds and not for members squared: entry (i, j) is in proportion to {@code scales[i]
 * * scales[j] * dot(directions[i], directions[j])}.
 *
 * @param scales above zero
 * @param directions of length 1, or all zero for a forecaster who never erred
 */
@SuppressWarnings("ArrayRecordComponent") // Lives only while weights are solved.
record ErrorMatrix(double[] scales, double[][] directions, Set<Fallback> fallbacks) {
    private static final int MAX_RANK = 500;
    private static final int MAX_PAIRWISE = 200;
    private static final double LEAST_SCALE = 1e-9;
    /** Correlations from unlike rounds need not fit together, and near-singular ones give wild weights. */
    private static final double LEAST_PAIRWISE_EIGENVALUE = 0.1;

    /** Empty if it would be too large to solve in a few seconds. */
    static Optional<ErrorMatrix> of(ForecastHistory past, PastMse mse, int[] who) {
        int[] shared = past.roundsWith(who);
        if (shared.length == past.rounds() || shared.length >= 2 * who.length) {
            return Math.min(shared.length, who.length) > MAX_RANK
                    ? Optional.empty()
                    : Optional.of(onSharedRounds(past, who, shared));
        }
        return who.length > MAX_PAIRWISE ? Optional.empty() : Optional.of(pairwise(past, mse, who));
    }

    int forecasters() {
        return scales.length;
    }

    /** The most that the matrix's rank can be. */
    int depth() {
        return directions[0].length;
    }

    /** {@code (1 - share) * matrix + share * I}. */
    static RealMatrix shrunk(RealMatrix matrix, double share) {
        return matrix.scalarMultiply(1 - share)
                .add(MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension())
                        .scalarMultiply(share));
    }

    /** Of a symmetric matrix. By way of singular values, whose iteration converges for every input. */
    static double leastEigenvalue(RealMatrix matrix) {
        double bound = matrix.getNorm();
        RealMatrix mirrored = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension())
                .scalarMultiply(bound)
                .subtract(matrix);
        return bound - new SingularValueDecomposition(mirrored).getNorm();
    }

    private static ErrorMatrix onSharedRounds(ForecastHistory past, int[] who, int[] rounds) {
        double[] scales = new double[who.length];
        double[][] directions = new double[who.length][];
        for (int i = 0; i < who.length; i++) {
            int forecaster = who[i];
            double[] errors = Arrays.stream(rounds)
                    .mapToDouble(round -> past.error(round, forecaster))
                    .toArray();
            scales[i] = Math.sqrt(Vectors.dot(errors, errors));
            directions[i] = Vectors.times(errors, scales[i] > 0 ? 1 / scales[i] : 0);
        }
        double least = Arrays.stream(scales).filter(scale -> scale > 0).min().orElse(1);
        boolean flawless = Arrays.stream(scales).anyMatch(scale -> scale == 0);
        Arrays.setAll(scales, i -> Math.max(LEAST_SCALE, scales[i] / least));
        return new ErrorMatrix(scales, directions, flawless ? EnumSet.of(Fallback.ZERO_ERROR) : Set.of());
    }

    private static ErrorMatrix pairwise(ForecastHistory past, PastMse mse, int[] who) {
        double[][] correlations = new double[who.length][who.length];
        double sum = 0;
        int known = 0;
        for (int i = 0; i < who.length; i++) {
            correlations[i][i] = 1;
            for (int j = 0; j < i; j++) {
                correlations[i][j] = correlation(past, who[i], who[j]);
                correlations[j][i] = correlations[i][j];
                if (!Double.isNaN(correlations[i][j])) {
                    sum += correlations[i][j];
                    known++;
                }
            }
        }
        double typical = known == 0 ? 0 : sum / known;
        for (double[] row : correlations) {
            Arrays.setAll(row, j -> Double.isNaN(row[j]) ? typical : row[j]);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(correlations);
        double least = leastEigenvalue(matrix);
        if (least < LEAST_PAIRWISE_EIGENVALUE) {
            matrix = shrunk(matrix, (LEAST_PAIRWISE_EIGENVALUE - least) / (1 - least));
        }
        return new ErrorMatrix(
                Arrays.stream(mse.of(who)).map(Math::sqrt).toArray(),
                new CholeskyDecomposition(matrix).getL().getData(),
                EnumSet.of(Fallback.PAIRWISE));
    }

    /** Not centred. NaN on under two shared rounds, where it could only be 1 or -1. */
    private static double correlation(ForecastHistory past, int first, int second) {
        double products = 0;
        double firstSquares = 0;
        double secondSquares = 0;
        int shared = 0;
        for (int round = 0; round < past.rounds(); round++) {
            double a = past.error(round, first);
            double b = past.error(round, second);
            if (!Double.isNaN(a * b)) {
                products += a * b;
                firstSquares += a * a;
                secondSquares += b * b;
                shared++;
            }
        }
        double size = Math.sqrt(firstSquares) * Math.sqrt(secondSquares);
        return shared < 2 || size == 0 ? Double.NaN : products / size;
    }
}
