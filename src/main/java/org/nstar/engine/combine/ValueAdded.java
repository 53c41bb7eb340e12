package org.nstar.engine.combine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Romer and Romer's test of whether a forecaster knows anything that the others do not: in a regression of the outcome
 * on a constant and all the forecasts, is its coefficient other than zero?
 */
public final class ValueAdded {
    /** Residuals this small a part of the outcomes are rounding, and leave no noise to test against. */
    private static final double EXACT_FIT = 1e-24;

    private final int[] who;
    private final int rounds;
    private final LeastSquares fit;
    private final RealMatrix covariance;

    /** The last three are NaN for a forecaster who is constant, or a linear mix of others. */
    public record Term(int forecaster, double coefficient, double standardError, double t, double pValue) {}

    private ValueAdded(int[] who, int rounds, LeastSquares fit, int horizon) {
        this.who = who;
        this.rounds = rounds;
        this.fit = fit;
        this.covariance = fit.covariance(horizon);
    }

    /**
     * Tests the forecasters with enough of a record, on the rounds that had them all.
     *
     * @param horizon in rounds; above 1, errors overlap and Newey and West's standard errors are used
     * @return empty if there are too few such rounds or too many forecasters, or the fit is exact
     */
    public static Optional<ValueAdded> test(ForecastHistory past, int horizon) {
        if (horizon < 1) {
            throw new IllegalArgumentException("A horizon is at least one round, not " + horizon);
        }
        int[] who = Regression.regulars(
                Regression.attendance(past),
                IntStream.range(0, past.forecasters()).toArray());
        int[] rounds = past.roundsWith(who);
        if (who.length == 0
                || who.length > Regression.MAX_FORECASTERS
                || rounds.length < Math.max(Regression.roundsNeeded(who.length), 2L * horizon)) {
            return Optional.empty();
        }
        LeastSquares fit = Regression.fit(past, who);
        double[] outcomes = Arrays.stream(rounds).mapToDouble(past::outcome).toArray();
        return fit.residualSquares() <= EXACT_FIT * Vectors.dot(outcomes, outcomes)
                ? Optional.empty()
                : Optional.of(new ValueAdded(who, rounds.length, fit, horizon));
    }

    public int rounds() {
        return rounds;
    }

    public double intercept() {
        return fit.intercept();
    }

    /** A two-sided t-test for each forecaster that was tested. */
    public List<Term> terms() {
        TDistribution student = new TDistribution(null, fit.degreesOfFreedom());
        double[] slopes = fit.slopes();
        List<Term> terms = new ArrayList<>();
        for (int k = 0; k < who.length; k++) {
            double error = fit.isIdentified(k) ? Math.sqrt(covariance.getEntry(k, k)) : Double.NaN;
            double t = slopes[k] / error;
            double pValue = Double.isNaN(t) ? Double.NaN : 2 * student.cumulativeProbability(-Math.abs(t));
            terms.add(new Term(who[k], slopes[k], error, t, pValue));
        }
        return terms;
    }

    /**
     * The p-value of the F-test that all the others together add nothing to one forecaster, usually the machine. Empty
     * if that one was not tested, is alone, or cannot be told apart from them.
     */
    public OptionalDouble othersAddTo(int forecaster) {
        int place = Arrays.binarySearch(who, forecaster);
        int[] others = IntStream.range(0, who.length)
                .filter(k -> k != place && covariance.getEntry(k, k) > 0)
                .toArray();
        if (place < 0 || others.length == 0 || !fit.isIdentified(place)) {
            return OptionalDouble.empty();
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(covariance.getSubMatrix(others, others));
        double[] sizes = svd.getSingularValues();
        double[] rotated = svd.getUT().operate(ForecastHistory.pick(fit.slopes(), others));
        double wald = 0;
        int restrictions = 0;
        while (restrictions < sizes.length && sizes[restrictions] > 1e-13 * sizes[0]) {
            wald += rotated[restrictions] * rotated[restrictions] / sizes[restrictions];
            restrictions++;
        }
        FDistribution fisher = new FDistribution(null, restrictions, fit.degreesOfFreedom());
        return OptionalDouble.of(1 - fisher.cumulativeProbability(wald / restrictions));
    }
}
