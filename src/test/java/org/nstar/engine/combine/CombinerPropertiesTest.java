package org.nstar.engine.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.nstar.engine.OfferedMethod;

/** What holds for any table, on simulated ones. */
class CombinerPropertiesTest {
    @Property(seed = "1", tries = 400)
    void everyCombinerCopesWithGapsTiesAndCopies(
            @ForAll long seed, @ForAll @IntRange(max = 14) int rounds, @ForAll @IntRange(min = 1, max = 7) int width) {
        Random random = new Random(seed);
        double absence = random.nextInt(3) * 0.3;
        int values = 1 + random.nextInt(4);
        double[][] table = new double[rounds + 1][width];
        for (double[] row : table) {
            Arrays.setAll(row, i -> random.nextDouble() < absence ? Double.NaN : random.nextInt(values));
        }
        double[] now = table[rounds];
        now[0] = 1;
        ForecastHistory past = ForecastHistory.of(
                Arrays.copyOf(table, rounds),
                random.ints(rounds, 0, values).asDoubleStream().toArray());

        for (Combiner combiner : Combiners.all()) {
            Combination combined = combiner.combine(past, now);
            assertThat(combined.value()).as(combiner.name()).isFinite();
            for (int i = 0; i < width; i++) {
                assertThat(Double.isNaN(now[i]) ? combined.weights()[i] : 0).isZero();
            }
            if (!combiner.label().equals("regression")) {
                assertThat(Arrays.stream(combined.weights()).sum())
                        .as(combiner.name())
                        .isCloseTo(1, within(1e-9));
            }
        }
        for (OfferedMethod choice : Combiners.forChangingCrowd()) {
            double[] weights = Combiners.named(choice.name()).combine(past, now).weights();
            assertThat(Arrays.stream(weights).min().orElseThrow())
                    .as(choice.name())
                    .isNotNegative();
        }
    }

    @Property(seed = "2", tries = 40)
    void neitherTheUnitNorTheOrderOfForecastersMatters(@ForAll long seed, @ForAll boolean gaps) {
        Random random = new Random(seed);
        double[][] table = errors(random, 21, 4);
        for (int round = 0; gaps && round < 20; round++) {
            table[round][random.nextInt(4)] = Double.NaN;
        }
        double[] outcomes = random.doubles(20).toArray();
        double[][] other = Arrays.stream(table)
                .map(row -> Vectors.times(ForecastHistory.pick(row, new int[] {3, 1, 0, 2}), 1e-9))
                .toArray(double[][]::new);

        for (Combiner combiner : Combiners.all()) {
            Combination plain = combiner.combine(ForecastHistory.of(Arrays.copyOf(table, 20), outcomes), table[20]);
            Combination changed = combiner.combine(
                    ForecastHistory.of(Arrays.copyOf(other, 20), Vectors.times(outcomes, 1e-9)), other[20]);
            assertThat(changed.value() * 1e9).as(combiner.name()).isCloseTo(plain.value(), within(1e-6));
        }
    }

    @Property(seed = "3", tries = 200)
    void noShiftOfNonNegativeWeightLowersTheVariance(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20) int rounds,
            @ForAll @IntRange(min = 2, max = 30) int width) {
        double[][] errors = errors(new Random(seed), rounds, width);
        double[] weights = weights("min-variance-nonnegative", errors);

        double[] slopes = products(errors).operate(weights);
        assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(slopes).min().orElseThrow()).isGreaterThan(Vectors.dot(weights, slopes) - 1e-8);
    }

    @Property(seed = "4", tries = 50)
    void shrunkWeightsMatchTheFormulaWithMoreOrFewerRoundsThanForecasters(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int rounds) {
        double[][] errors = errors(new Random(seed), rounds, 8);
        RealMatrix shrunk = products(errors).scalarMultiply(0.6);
        IntStream.range(0, 8).forEach(i -> shrunk.multiplyEntry(i, i, 1 / 0.6));
        double[] solved = MatrixUtils.inverse(shrunk).operate(Vectors.minus(new double[8], -1));

        assertThat(weights("min-variance-shrunk(shrinkage=0.4)", errors))
                .containsExactly(Vectors.times(solved, 1 / Arrays.stream(solved).sum()), within(1e-8));
    }

    @Example
    void everyCombinerHandlesFifteenThousandForecasters() {
        double[][] errors = errors(new Random(5), 12, 15_000);

        for (Combiner combiner : Combiners.all()) {
            assertThat(Arrays.stream(weights(combiner.name(), errors)).sum()).isCloseTo(1, within(1e-6));
        }
    }

    private static double[][] errors(Random random, int rounds, int width) {
        double[][] errors = new double[rounds][width];
        for (double[] row : errors) {
            double common = random.nextGaussian();
            Arrays.setAll(row, i -> common + (0.5 + i % 3) * random.nextGaussian());
        }
        return errors;
    }

    private static RealMatrix products(double[][] errors) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(errors);
        return matrix.transpose().multiply(matrix);
    }

    private static double[] weights(String name, double[][] errors) {
        return Combiners.named(name)
                .combine(ForecastHistory.of(errors, new double[errors.length]), errors[0])
                .weights();
    }
}
