package org.nstar.engine.combine;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.InvalidInputException;

/** Worked examples. Outcomes are 0 unless given, so that forecasts are errors. */
class CombinersTest {
    private static final double[][] FOUR = {{1, -2, 3, 4}, {2, 1, -3, 4}, {-1, 2, 3, 4}};

    static List<String> names() {
        return Combiners.all().stream().map(Combiner::label).toList();
    }

    @ParameterizedTest
    @CsvSource({"mean, 23", "median, 4", "trimmed-mean, 4.666666667", "trimmed-mean(trim=0.19), 23"})
    void averagesNeedNoTrackRecord(String name, double expected) {
        Combination combined = combine(name, new double[0][], 100, 2, NaN, 4, 1, 8);

        assertThat(combined.value()).isCloseTo(expected, within(1e-8));
        assertThat(combined.notes()).isEmpty();
    }

    @Test
    void weightsByPastMse() {
        assertWeights(combine("best", FOUR, 0, 0, 0, 0), 1, 0, 0, 0);
        assertWeights(combine("best", FOUR, NaN, 0, 0, 0), 0, 1, 0, 0);
        assertWeights(combine("top-share(share=0.5)", FOUR, 0, 0, 0, 0), 1, 1, 0, 0);
        assertWeights(combine("inverse-mse", FOUR, 0, 0, 0, 0), 1 / 2.0, 1 / 3.0, 1 / 9.0, 1 / 16.0);
        assertWeights(combine("inverse-mse(window=1)", FOUR, 0, 0, 0, 0), 1, 1 / 4.0, 1 / 9.0, 1 / 16.0);
        assertWeights(combine("inverse-rank", FOUR, 0, 0, 0, 0), 1, 1 / 2.0, 1 / 3.0, 1 / 4.0);
    }

    @Test
    void outperformanceCountsRoundsInTheBestQuarter() {
        assertWeights(combine("outperformance", FOUR, 0, 0, 0, 0), 2, 1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"after, 1", "after-s, 0.9", "after-s(memory=0.5), 0.5"})
    void afterMultipliesLikelihoods(String name, double memory) {
        double first = Math.pow(likelihood(1, 1), memory) * likelihood(3, 5);
        double second = Math.pow(likelihood(2, 4), memory) * likelihood(0, 2);

        assertWeights(combine(name, new double[][] {{1, 2}, {3, 0}}, 0, 0), first, second);
    }

    @Test
    void afterSurvivesARecordLongEnoughToUnderflow() {
        double[][] errors = new double[5000][];
        Arrays.fill(errors, new double[] {1e3, 2e3});

        assertWeights(combine("after", errors, 0, 0), 1, 0);
    }

    @Test
    void lastPeriodHitsTheLastOutcomeWithUnboundedWeights() {
        assertWeights(combine("last-period", new double[][] {{9, -9}, {1, 2}}, 0, 0), 2, -1);
        assertThat(combine("last-period", FOUR, FOUR[2]).value()).isCloseTo(0, within(1e-12));

        Combination agreed = combine("last-period", new double[][] {{3, 3}}, 0, 0);
        assertWeights(agreed, 1, 1);
        assertThat(agreed.fallbacks()).containsExactly(Fallback.AGREED);
    }

    @Test
    void mlpolMatchesTheReference() {
        ForecastHistory past = ForecastHistory.of(
                new double[][] {{1, 3, 2}, {3, 5, 2}, {2, 1, 0}, {4, 3, 6}}, new double[] {2, 3, 1, 4});

        assertThat(Combiners.named("mlpol").combine(past, new double[3]).weights())
                .containsExactly(new double[] {0.787991, 0.212009, 0}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-variance", "min-variance-shrunk", "min-variance-nonnegative", "inverse-mse", "after"})
    void aSingularMatrixGivesFiniteEvenWeightsAndSaysSo(String name) {
        Combination combined = combine(name, new double[][] {{1, 1, 0}, {-1, -1, 0}, {2, 2, 0}}, 1, 2, 3);

        assertWeights(combined, 0, 0, 1);
        assertThat(combined.fallbacks()).contains(Fallback.ZERO_ERROR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-variance", "min-variance-nonnegative", "regression"})
    void aCopySharesItsOriginalsWeightAndChangesNothingElse(String name) {
        double[][] two = {{1, 5}, {4, 1}, {2, 4}, {7, 3}, {3, 8}, {6, 7}};
        double[][] three = Arrays.stream(two)
                .map(row -> new double[] {row[0], row[1], row[0]})
                .toArray(double[][]::new);
        double[] outcomes = {2, 3, 3, 6, 5, 7};

        Combination without = Combiners.named(name).combine(ForecastHistory.of(two, outcomes), new double[] {2, 9});
        Combination with = Combiners.named(name).combine(ForecastHistory.of(three, outcomes), new double[] {2, 9, 2});

        assertThat(with.value()).isCloseTo(without.value(), within(1e-6));
        assertThat(with.weights()[0]).isCloseTo(with.weights()[2], within(1e-6));
        assertThat(with.fallbacks()).containsExactly(Fallback.SINGULAR);
        assertThat(without.fallbacks()).isEmpty();
    }

    @Test
    void theAbsentAreNotCountedAsZero() {
        double[][] halfThreeTenthsAndAFifth = {{Math.sqrt(1 / 0.5), Math.sqrt(1 / 0.3), Math.sqrt(1 / 0.2)}};

        assertThat(combine("inverse-mse", halfThreeTenthsAndAFifth, 2, NaN, 4).value())
                .isCloseTo(2.5714, within(1e-4));
    }

    @Test
    void aNewcomerGetsTheAverageWeight() {
        Combination combined = combine("inverse-mse", new double[][] {{1, 2}, {-1, -2}}, 5, 6, 7);

        assertWeights(combined, 0.8, 0.2, 0.5);
        assertThat(combined.fallbacks()).containsExactly(Fallback.NEWCOMER);
    }

    @Test
    void forecastersAreComparedOnTheRoundsThatTheyShare() {
        double[][] machineAndPeople = {{1, NaN}, {1, NaN}, {1, NaN}, {9, 5}};

        assertWeights(combine("inverse-mse", machineAndPeople, 0, 0), 1 / 81.0, 1 / 25.0);
        assertWeights(combine("min-variance", machineAndPeople, 0, 0), 1 / 81.0, 1 / 25.0);
        assertWeights(combine("best", machineAndPeople, 0, 0), 0, 1);
        assertWeights(combine("outperformance", machineAndPeople, 0, 0), 0, 1);
    }

    @Test
    void thoseWhoNeverMetAreComparedThroughACommonRival() {
        assertWeights(combine("inverse-mse", new double[][] {{1, 2, NaN}, {10, NaN, 5}}, 0, 0, 0), 1, 0.25, 4);
    }

    @Test
    void aPriorKeepsOneLuckyRoundFromTakingAllTheWeight() {
        double[][] errors = {{1, 1, NaN}, {-1, 1, NaN}, {1, -1, 0.001}};

        assertThat(combine("inverse-mse", errors, 0, 0, 0).weights()[2]).isGreaterThan(0.99);
        assertThat(combine("inverse-mse(prior=4)", errors, 0, 0, 0).weights()[2])
                .isBetween(1 / 3.0, 0.5);
    }

    @Test
    void aRegressionOnTooFewRoundsFallsBackByName() {
        Combination combined = combine("regression", FOUR, 1, 2, 3, 4);

        assertThat(combined.value())
                .isEqualTo(combine("inverse-mse", FOUR, 1, 2, 3, 4).value());
        assertThat(combined.fallbacks()).containsExactly(Fallback.FEW_ROUNDS_INVERSE_MSE);
    }

    @ParameterizedTest
    @MethodSource("names")
    void refusesARoundWithoutForecastsOrWithAnInfiniteOne(String name) {
        assertThatThrownBy(() -> combine(name, FOUR, NaN, NaN, NaN, NaN)).hasMessageContaining("nothing to combine");
        assertThatThrownBy(() -> combine(name, FOUR, 1, 2, 3, Double.POSITIVE_INFINITY))
                .hasMessageContaining("too large");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inverse-mse | inverse-mse@1
            Inverse-MSE( window = 12.0 ) | inverse-mse(window=12)@1
            top-share(window=100,share=0.25,prior=2)@1 | top-share(prior=2,window=100)@1
            """)
    void hasOneVersionedSpellingThatReadsBack(String typed, String name) {
        assertThat(Combiners.named(typed).name()).isEqualTo(name);
        assertThat(Combiners.named(name).name()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            average | Choose one of mean, median
            mean@2 | Use mean@1
            mean(window=3) | It takes none
            inverse-mse(window=1.5) | a whole number
            inverse-mse(window=NaN) | a whole number
            inverse-mse(window=1,window=2) | Give it once
            trimmed-mean(trim=20) | from 0 to 0.5
            """)
    void explainsABadName(String typed, String remedy) {
        assertThatThrownBy(() -> Combiners.named(typed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(remedy);
    }

    private static double likelihood(double error, double variance) {
        return Math.exp(-error * error / (2 * variance)) / Math.sqrt(variance);
    }

    private static Combination combine(String name, double[][] errors, double... forecasts) {
        return Combiners.named(name).combine(ForecastHistory.of(errors, new double[errors.length]), forecasts);
    }

    private static void assertWeights(Combination combined, double... proportions) {
        double[] expected =
                Vectors.times(proportions, 1 / Arrays.stream(proportions).sum());
        assertThat(combined.weights()).containsExactly(expected, within(1e-7));
    }
}
