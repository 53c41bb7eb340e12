package org.nstar.engine.combine;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** The weights, summing to 1, under which past rounds' combined errors have the least mean square. */
final class MinVariance {
    static final double DEFAULT_SHRINKAGE = 0.25;

    /** An eigenvalue of the correlations below this is zero but for rounding. */
    private static final double SINGULAR = 1e-10;
    /** Enough to solve a singular matrix, and too little to move weights that were determined. */
    private static final double NUDGE = 1e-8;

    private MinVariance() {}

    /** @param shrinkage how far the matrix is first moved towards its diagonal, from 0 to 1 */
    static WeightingRule shrunk(double shrinkage) {
        return rule(matrix -> solve(matrix, shrinkage));
    }

    static WeightingRule nonNegative() {
        return rule(NonNegativeWeights::solve);
    }

    private static WeightingRule rule(Function<ErrorMatrix, Weights> solve) {
        return past -> {
            PastMse mse = new PastMse(past, 0);
            return WeightingRule.byPresence(who -> mse.weigh(
                    who,
                    known -> ErrorMatrix.of(past, mse, known)
                            .map(matrix -> solve.apply(matrix).noting(matrix.fallbacks()))
                            .orElseGet(() -> mse.inverse(known).noting(Fallback.TOO_LARGE))));
        };
    }

    private static Weights solve(ErrorMatrix matrix, double shrinkage) {
        double[] inverseScales = PastMse.reciprocals(matrix.scales());
        if (matrix.depth() < matrix.forecasters()) {
            boolean unshrunk = shrinkage < NUDGE;
            return weights(solveWide(matrix, unshrunk ? DEFAULT_SHRINKAGE : shrinkage, inverseScales), inverseScales)
                    .notingIf(unshrunk, Fallback.FEW_ROUNDS_SHRUNK);
        }
        RealMatrix correlations = ErrorMatrix.shrunk(Vectors.gram(matrix.directions()), shrinkage);
        boolean singular = shrinkage < NUDGE && ErrorMatrix.leastEigenvalue(correlations) < SINGULAR;
        return weights(
                        divide(inverseScales, singular ? ErrorMatrix.shrunk(correlations, NUDGE) : correlations),
                        inverseScales)
                .notingIf(singular, Fallback.SINGULAR);
    }

    /** By Woodbury's identity, which needs a matrix of only rounds by rounds. Up to a positive factor. */
    private static double[] solveWide(ErrorMatrix matrix, double shrinkage, double[] right) {
        RealMatrix byRound = MatrixUtils.createRealMatrix(matrix.directions()).transpose();
        double[] inner = divide(byRound.operate(right), ErrorMatrix.shrunk(Vectors.gram(byRound.getData()), shrinkage));
        double[] solution = new double[right.length];
        Arrays.setAll(solution, i -> right[i] - (1 - shrinkage) * Vectors.dot(matrix.directions()[i], inner));
        return solution;
    }

    private static double[] divide(double[] right, RealMatrix positiveDefinite) {
        return new CholeskyDecomposition(positiveDefinite, SINGULAR, 0)
                .getSolver()
                .solve(new ArrayRealVector(right))
                .toArray();
    }

    private static Weights weights(double[] solution, double[] inverseScales) {
        return Weights.proportionalTo(MathArrays.ebeMultiply(solution, inverseScales));
    }
}
