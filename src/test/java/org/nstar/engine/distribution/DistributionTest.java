package org.nstar.engine.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class DistributionTest {
    private static final Bounds FLOOR = new Bounds(0, POSITIVE_INFINITY, false);
    private static final Bounds COUNT = new Bounds(0, POSITIVE_INFINITY, true);
    private static final Distribution SKEWED =
            Distribution.ofQuantiles(Map.of(0.05, -1.0, 0.3, 1.0, 0.5, 1.0, 0.9, 7.0));

    @Test
    void aNormalGoesInAndComesOut() {
        Distribution normal = Distribution.normal(5, 4);

        assertThat(normal.mean()).isCloseTo(5, within(1e-12));
        assertThat(normal.variance()).isCloseTo(4, within(1e-12));
        assertThat(normal.quantile(0.975)).isCloseTo(5 + 2 * 1.959964, within(1e-6));
        assertThat(normal.probabilityBelow(3)).isCloseTo(0.158655, within(1e-6));
    }

    @Test
    void quantilesAreKeptAsGiven() {
        assertThat(SKEWED.quantiles(List.of(0.05, 0.4, 0.9))).isEqualTo(Map.of(0.05, -1.0, 0.4, 1.0, 0.9, 7.0));
        assertThat(Distribution.ofQuantiles(SKEWED.within(FLOOR).knots())).isEqualTo(SKEWED);
    }

    @Test
    void whatLiesBeyondABoundLiesOnIt() {
        Distribution cut = Distribution.normal(0, 1).within(FLOOR);

        assertThat(cut.quantile(0.2)).isZero();
        assertThat(cut.probabilityBelow(0)).isZero();
        assertThat(cut.probabilityBelow(1e-9)).isCloseTo(0.5, within(1e-6));
        assertThat(cut.mean()).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-12));
        assertThat(cut.variance()).isCloseTo(0.5 - 1 / (2 * Math.PI), within(1e-12));
    }

    @Test
    void momentsAreThoseOfTheQuantilesUnderAnyBounds() {
        Distribution gapped = new Bins(List.of(0.0, 1.0, 5.0, 6.0)).distribution(List.of(3.0, 0.0, 1.0));
        for (Distribution shape : List.of(SKEWED, gapped, Distribution.normal(2, 0))) {
            for (Bounds bounds :
                    List.of(Bounds.NONE, FLOOR, COUNT, new Bounds(1, 4, false), new Bounds(90, 99, false))) {
                Distribution bounded = shape.within(bounds);
                double[] draws = IntStream.range(0, 10_000)
                        .mapToDouble(i -> bounded.quantile((i + 0.5) / 10_000))
                        .toArray();

                assertThat(bounded.mean()).as("%s", bounded).isCloseTo(StatUtils.mean(draws), within(0.002));
                assertThat(bounded.variance()).as("%s", bounded).isCloseTo(StatUtils.variance(draws), within(0.01));
            }
        }
    }

    @Test
    void aCountHasWholeQuantiles() {
        Distribution count = Distribution.normal(2.2, 1).within(COUNT);

        assertThat(count.quantiles(List.of(0.001, 0.5, 0.9)).values()).containsExactly(0.0, 2.0, 3.0);
        assertThat(count.probabilityBelow(2.3)).isEqualTo(count.probabilityBelow(3));
    }

    @Test
    void binsGoInAndComeOut() {
        Bins bins = new Bins(List.of(NEGATIVE_INFINITY, 0.0, 1.0, 2.0, 4.0, POSITIVE_INFINITY));
        List<Double> percents = List.of(10.0, 50.0, 0.0, 40.0, 0.0);
        Distribution distribution = bins.distribution(percents);

        for (int bin = 0; bin < bins.count(); bin++) {
            assertThat(100 * bins.probabilities(distribution).get(bin)).isCloseTo(percents.get(bin), within(1e-6));
        }
        assertThat(distribution.quantile(0.8)).isCloseTo(3, within(1e-6));
        assertThat(distribution.mean()).isCloseTo(0.1 * -0.5 + 0.5 * 0.5 + 0.4 * 3, within(0.002));
    }

    @Test
    void aMixtureIsWidenedByDisagreement() {
        Distribution mixed = Distribution.mixture(List.of(Distribution.normal(0, 1), Distribution.normal(2, 1)));

        assertThat(mixed.quantile(0.5)).isCloseTo(1, within(1e-9));
        assertThat(mixed.variance()).isCloseTo(2, within(0.01));
    }

    @Test
    void aRisingFunctionCarriesQuantilesAcross() {
        Distribution logNormal = Distribution.normal(0, 0.25).map(Math::exp);

        assertThat(logNormal.quantile(0.5)).isEqualTo(1);
        assertThat(logNormal.mean()).isCloseTo(Math.exp(0.125), within(0.005));
    }

    @Test
    void boundsFollowTheTarget() {
        Bounds shelf = new Bounds(0, 50, true);

        assertThat(shelf.of(Target.CHANGE, 10)).isEqualTo(new Bounds(-10, 40, true));
        assertThat(shelf.of(Target.PERCENT_CHANGE, 10)).isEqualTo(new Bounds(-100, 400, false));
        assertThat(FLOOR.of(Target.LOG_CHANGE, 10)).isEqualTo(Bounds.NONE);
    }

    @Test
    void whatIsNotStatedIsAssumedFromTheHistory() {
        Series sales = Series.of(Period.year(2000), 0, 1, 0, 4, 2, 0, 0, 1, 3, 0, 0, 2);
        StatedBounds lifted =
                new StatedBounds(OptionalDouble.of(NEGATIVE_INFINITY), OptionalDouble.empty(), Optional.empty());

        assertThat(StatedBounds.NONE.orAssumed(sales)).isEqualTo(COUNT);
        assertThat(StatedBounds.NONE.orAssumed(sales.upTo(Period.year(2003)))).isEqualTo(FLOOR);
        assertThat(StatedBounds.NONE.orAssumed(Series.of(Period.year(2000), 1, -1)))
                .isEqualTo(Bounds.NONE);
        assertThat(lifted.orAssumed(sales)).isEqualTo(Bounds.NONE);
    }

    @Test
    void nonsenseIsRefusedByName() {
        assertThatThrownBy(() -> Distribution.ofQuantiles(Map.of(0.1, 2.0, 0.9, 1.0)))
                .hasMessageContaining("must rise with their level");
        assertThatThrownBy(() -> SKEWED.quantile(90)).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> new Bounds(5, 1, false)).hasMessageContaining("at least 5 and at most 1");
        assertThatThrownBy(() -> new Bins(List.of(0.0, 2.0, 1.0))).hasMessageContaining("1.0 follows 2.0");
        assertThatThrownBy(() -> new Bins(List.of(0.0, 1.0)).distribution(List.of(0.0)))
                .hasMessageContaining("not all zero");
    }
}
