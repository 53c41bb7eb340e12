package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nstar.engine.series.Frequency.MONTHLY;
import static org.nstar.engine.series.Frequency.QUARTERLY;
import static org.nstar.engine.series.Frequency.WEEKLY;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.testing.SharedData;

/** On simulated series, but for US unemployment. */
class StructuralBlendTest {
    private static final double[] SEASONS = {0.76, 0.71, 0.9, 0.98, 1.05, 1.2, 1.35, 1.32, 1.1, 0.98, 0.8, 0.81};

    @Test
    void decliningSalesEndNearZeroAndNotBelow() {
        Series sales = months(
                900, 878, 848, 818, 797, 768, 751, 737, 697, 671, 655, 629, 603, 569, 552, 533, 492, 474, 437, 417, 388,
                376, 343, 330, 305, 277, 234, 225, 204, 180, 142, 126, 97, 73, 63, 24);

        Prediction level = level(sales, 12);

        assertThat(level.mean()).isBetween(0.0, 20.0);
        assertThat(level.distribution().quantile(0.001)).isZero();
        assertThat(level.variance()).isPositive();
        assertThat(level.notes()).anyMatch(note -> note.toString().contains("floor of 0"));
        assertThat(Examples.predict("blend@2", sales, Target.PERCENT_CHANGE, 12)
                        .distribution()
                        .quantile(0.001))
                .isBetween(-100.0, -50.0);
    }

    @Test
    void aSeriesThatVanishesStillHasAYearlyRate() {
        Series halving = Examples.of(Frequency.ANNUAL, 33, t -> Math.pow(0.5, t));

        assertThat(Examples.predict("blend@2", halving, Target.YEAR_ON_YEAR, 1).mean())
                .isCloseTo(-50, within(10.0));
    }

    @Test
    void intermittentDemandStartsFromZeroInWholeNumbers() {
        Series demand = months(
                14, 0, 9, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0, 0, 8, 0, 0, 8, 0, 0, 0, 0, 0, 0, 0, 12, 0, 13, 0, 7, 0, 3, 0,
                0, 0, 0, 8, 0, 0, 0, 0, 2, 9, 0, 0, 13, 0);

        Prediction next = level(demand, 1);
        Prediction year = Examples.predict("blend@2", demand, Target.YEAR_SUM, 1);

        assertThat(next.mean()).isCloseTo(2.8, within(0.4));
        assertThat(next.distribution().quantile(0.5)).isZero();
        assertThat(next.distribution().quantile(0.9)).isIn(8.0, 9.0, 10.0, 11.0);
        assertThat(year.mean()).isCloseTo(12 * next.mean(), within(1e-9));
        assertThat(year.variance()).isBetween(12 * next.variance(), 36 * next.variance());
        assertThat(year.distribution().quantile(0.1)).isPositive();
    }

    @Test
    void oneSaleInTwoYearsCanHappenAgain() {
        Prediction next = level(Examples.of(MONTHLY, 24, t -> t == 9 ? 3 : 0), 1);

        assertThat(next.mean()).isBetween(0.03, 0.13);
        assertThat(Math.sqrt(next.variance())).isCloseTo(0.6, within(0.15));
    }

    @Test
    void aFewNoisyMonthsPromiseNoBoomButASteadyFallGoesOn() {
        Prediction noisy = level(months(12, 30, 8, 25, 41, 15, 22, 9), 12);

        assertThat(noisy.mean()).isBetween(15.0, 30.0);
        assertThat(noisy.distribution().quantile(0.9)).isBetween(41.0, 70.0);
        assertThat(level(months(900, 800, 690, 610, 540, 470, 420, 360), 1).mean())
                .isBetween(300.0, 335.0);
    }

    @Test
    void lumpyDemandIsSkewed() {
        Distribution demand = level(
                        months(
                                35, 115, 157, 7, 15, 67, 20, 7, 155, 81, 81, 25, 154, 34, 167, 15, 16, 57, 19, 101, 61,
                                15, 49, 29),
                        6)
                .distribution();

        assertThat(demand.quantile(0.1)).isNotNegative();
        assertThat(demand.quantile(0.9) - demand.quantile(0.5))
                .isGreaterThan(2 * (demand.quantile(0.5) - demand.quantile(0.1)));
    }

    @Test
    void aShiftOfTheLevelIsKeptButNotRepeated() {
        Random random = new Random(1);

        Prediction later = level(Examples.of(MONTHLY, 48, t -> (t < 42 ? 100 : 130) + random.nextGaussian()), 12);

        assertThat(later.mean()).isCloseTo(130, within(4.0));
        assertThat(width(later)).isLessThan(30);
    }

    @Test
    void aCollapseIsLargelyForgottenAfterFourCalmYears() {
        double[] collapse = {0.48, 0.03, 0.05, 0.2, 0.4, 0.5, 0.6, 0.7, 0.78, 0.92};

        Prediction calm = level(seasonal(120, t -> 1), 4);
        Prediction shaken = level(seasonal(120, t -> t >= 62 && t < 72 ? collapse[t - 62] : 1), 4);

        assertThat(shaken.mean()).isCloseTo(980, withinPercentage(2));
        assertThat(width(shaken)).isLessThan(3 * width(calm));
    }

    @Test
    void aLongGapDoesNotShapeTheSeasons() {
        Prediction july = level(seasonal(72, t -> t >= 14 && t < 56 ? Double.NaN : 1), 7);

        assertThat(july.mean()).isCloseTo(1350, withinPercentage(3));
        assertThat(july.notes()).anyMatch(note -> note.toString().contains("no value for"));
    }

    @Test
    void aPeakSeenOnceIsExpectedAgainWithAWarning() {
        Prediction december = level(
                months(
                        105, 98, 100, 98, 104, 94, 98, 98, 102, 102, 156, 286, 102, 99, 98, 102, 97, 94, 99, 96, 98,
                        101, 151),
                1);

        assertThat(december.mean()).isBetween(240.0, 320.0);
        assertThat(december.notes()).anyMatch(note -> note.toString().contains("little is known"));
    }

    @Test
    void aSeasonWithNoSalesIsNoIntermittentDemand() {
        Random random = new Random(1);
        Series summers = Examples.of(MONTHLY, 48, t -> t % 12 >= 5 && t % 12 <= 8 ? 90 + random.nextInt(20) : 0);

        assertThat(level(summers, 2).mean()).isLessThan(10);
        assertThat(level(summers, 7).mean()).isCloseTo(100, within(15.0));
    }

    @Test
    void weeklySeasonsKeepToTheSun() {
        Random random = new Random(1);
        IntToDoubleFunction truth = t -> 100 + 30 * Math.sin(2 * Math.PI * t * 7 / 365.2425);

        Prediction later = level(Examples.of(WEEKLY, 300, t -> truth.applyAsDouble(t) + 2 * random.nextGaussian()), 20);

        assertThat(later.mean()).isCloseTo(truth.applyAsDouble(319), within(4.0));
    }

    @Test
    void unemploymentAYearAfter2020StaysPlausible() {
        Distribution rate =
                level(SharedData.fred("UNRATE").upTo(Period.month(2021, 6)), 12).distribution();

        assertThat(List.of(rate.quantile(0.1), rate.quantile(0.9)))
                .allSatisfy(end -> assertThat(end).isBetween(2.0, 10.0));
    }

    /** Errors taken as independent would cover too few walks, and as one and the same too much noise. */
    @ParameterizedTest
    @CsvSource({"1, 0", "0, 1"})
    void theIntervalOfAYearsMeanCoversAsOftenAsItSays(double step, double noise) {
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 200; trial++) {
            double[] walk = {0};
            Series whole = Examples.of(
                    QUARTERLY, 64, t -> (walk[0] += step * random.nextGaussian()) + noise * random.nextGaussian());
            Period origin = whole.last().minus(4);
            Distribution year = Examples.predict("blend@2", whole.upTo(origin), Target.YEAR_MEAN, 1)
                    .distribution();
            double outcome = Target.YEAR_MEAN.outcome(whole, origin, 1).orElseThrow();
            covered += outcome >= year.quantile(0.1) && outcome <= year.quantile(0.9) ? 1 : 0;
        }

        assertThat(covered).isBetween(145, 185);
    }

    @Test
    void aYearsTargetsAgreeWithItsMonths() {
        MachineFit fit = Machines.named("blend@2")
                .fit(
                        new ForecastInput(Examples.prices(MONTHLY, 119, 1), Target.LEVEL, 1, 1),
                        TrainingContext.inMemory());
        double months = IntStream.rangeClosed(2, 13)
                .mapToDouble(horizon -> fit.predict(Target.LEVEL, horizon).mean())
                .sum();
        Prediction thisYear = fit.predict(Target.YEAR_SUM, 1);

        assertThat(thisYear.variance()).isCloseTo(fit.predict(Target.LEVEL, 1).variance(), withinPercentage(1));
        assertThat(fit.predict(Target.YEAR_SUM, 2).mean()).isCloseTo(months, withinPercentage(0.01));
        assertThat(fit.predict(Target.YEAR_GROWTH, 2).mean())
                .isCloseTo(100 * (months / thisYear.mean() - 1), within(0.02));
    }

    private static Series seasonal(int length, IntToDoubleFunction factor) {
        Random random = new Random(1);
        return Examples.of(
                MONTHLY,
                length,
                t -> 1000 * SEASONS[t % 12] * (1 + 0.015 * random.nextGaussian()) * factor.applyAsDouble(t));
    }

    private static Series months(double... values) {
        return Series.of(Period.month(2021, 1), values);
    }

    private static Prediction level(Series series, int horizon) {
        return Examples.predict("blend@2", series, Target.LEVEL, horizon);
    }

    private static double width(Prediction prediction) {
        return prediction.distribution().quantile(0.9)
                - prediction.distribution().quantile(0.1);
    }
}
