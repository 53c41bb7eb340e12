package org.nstar.engine.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

/** Simulated: a machine and a person each know half of the outcome, and a parrot repeats the machine with noise. */
class ValueAddedTest {
    private static final int ROUNDS = 60;

    private final double[][] forecasts = new double[ROUNDS][];
    private final double[] outcomes = new double[ROUNDS];

    ValueAddedTest() {
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            double machine = random.nextGaussian();
            double person = random.nextGaussian();
            forecasts[round] = new double[] {machine, person, machine + random.nextGaussian()};
            outcomes[round] = 3 + machine + person + 2 * random.nextGaussian();
        }
    }

    @Test
    void findsWhoKnowsSomethingWithTheStandardErrorsOfAnotherImplementation() {
        ValueAdded test = test(1, 0, 1, 2);
        OLSMultipleLinearRegression reference = reference(0, 1, 2);

        assertThat(test.intercept()).isCloseTo(reference.estimateRegressionParameters()[0], within(1e-10));
        for (ValueAdded.Term term : test.terms()) {
            int k = term.forecaster() + 1;
            assertThat(term.coefficient()).isCloseTo(reference.estimateRegressionParameters()[k], within(1e-10));
            assertThat(term.standardError())
                    .isCloseTo(reference.estimateRegressionParametersStandardErrors()[k], within(1e-10));
        }
        assertThat(test.terms().get(1).pValue()).isLessThan(0.05);
        assertThat(test.terms().get(2).pValue()).isGreaterThan(0.05);
    }

    @Test
    void theJointTestIsTheFTestOfNestedRegressionsAndIgnoresCopies() {
        double full = reference(0, 1, 2).calculateResidualSumOfSquares();
        double f = (reference(0).calculateResidualSumOfSquares() - full) / 2 / (full / (ROUNDS - 4));
        double expected = 1 - new FDistribution(2, ROUNDS - 4).cumulativeProbability(f);

        assertThat(test(1, 0, 1, 2).othersAddTo(0).orElseThrow()).isCloseTo(expected, within(1e-10));
        assertThat(test(1, 0, 1, 2, 2).othersAddTo(0).orElseThrow()).isCloseTo(expected, within(1e-10));
    }

    @Test
    void overlappingRoundsGetNeweyAndWestsStandardErrors() {
        double[] x = Arrays.stream(forecasts).mapToDouble(row -> row[0]).toArray();
        double[] centred = Vectors.minus(x, Vectors.mean(x));
        double[] residuals = reference(0).estimateResiduals();
        double sum = 0;
        for (int s = 0; s < ROUNDS; s++) {
            for (int t = 0; t < ROUNDS; t++) {
                sum += Math.max(0, 1 - Math.abs(s - t) / 4.0) * centred[s] * residuals[s] * centred[t] * residuals[t];
            }
        }

        assertThat(test(4, 0).terms().get(0).standardError())
                .isCloseTo(Math.sqrt(sum * ROUNDS / (ROUNDS - 2)) / Vectors.dot(centred, centred), within(1e-10));
    }

    @Test
    void givesNoVerdictOnCopiesOrOnTooFewRounds() {
        assertThat(test(1, 0, 0, 1).terms())
                .extracting(term -> Double.isNaN(term.pValue()))
                .containsExactly(true, true, false);
        assertThat(ValueAdded.test(ForecastHistory.of(forecasts, outcomes).last(4), 1))
                .isEmpty();
    }

    private ValueAdded test(int horizon, int... who) {
        return ValueAdded.test(ForecastHistory.of(columns(who), outcomes), horizon)
                .orElseThrow();
    }

    private OLSMultipleLinearRegression reference(int... who) {
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(outcomes, columns(who));
        return regression;
    }

    private double[][] columns(int[] who) {
        return Arrays.stream(forecasts)
                .map(row -> ForecastHistory.pick(row, who))
                .toArray(double[][]::new);
    }
}
