package org.nstar.platform.fieldwork.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.World.dollars;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.platform.fieldwork.survey.ResponseFormat;

class RoundFormatTest {
    private static final RoundFormat BINS = new RoundFormat(ResponseFormat.Kind.BINS, List.of(0.0, 1.0, 2.0), true);
    private static final RoundFormat QUARTILES =
            new RoundFormat(ResponseFormat.Kind.QUANTILES, List.of(0.25, 0.75), true);

    @Test
    void theValueOfBinsOrQuantilesIsTheirMedian() {
        assertThat(given(BINS, "0", "25", "50", "25").value()).isEqualByComparingTo("1.5");
        assertThat(given(QUARTILES, "2", "4").value()).isEqualByComparingTo("3");
        assertThat(given(QUARTILES, "100000001", "100000003").value().doubleValue())
                .isCloseTo(100000002, within(1e-6));
    }

    @Test
    void thirdsMayBeRounded() {
        assertThat(given(BINS, "0", "33.3", "33.3", "33.3").probabilities()).containsExactly(0.0, 33.3, 33.3, 33.3);
    }

    @Test
    void aFaultIsNamedWithItsRemedy() {
        assertThatThrownBy(() -> given(BINS, "10", "25", "50", "25"))
                .hasMessage("The chances add up to 110%, not 100%. Take 10 away.");
        assertThatThrownBy(() -> given(BINS, "-10", "35", "50", "25")).hasMessage("A chance must be from 0 to 100%.");
        assertThatThrownBy(() -> given(BINS, "50", "50")).hasMessage("Give 4 numbers, one for each bin, not 2.");
        assertThatThrownBy(() -> given(QUARTILES, "4", "2")).hasMessageContaining("2 follows 4");
        assertThatThrownBy(() -> given(QUARTILES, "1", "1e999999")).hasMessageContaining("up to 20 digits");
    }

    @Test
    void withoutEdgesARoundChoosesRoundOnesAndASeriesMayHaveItsOwn() {
        var format = new ResponseFormat(
                ResponseFormat.Kind.BINS, List.of(), List.of(), Map.of("gdp", List.of(1.0, 3.0)), false);
        var plausible = new PlausibleRange(0.13, 1.43);

        assertThat(RoundFormat.of(format, List.of("cpi"), plausible, () -> Bounds.NONE)
                        .points())
                .containsExactly(0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2);
        assertThat(RoundFormat.of(format, List.of("gdp"), plausible, () -> Bounds.NONE)
                        .points())
                .containsExactly(1.0, 3.0);
    }

    @Test
    void binsThatARoundChoosesAreAllPossible() {
        var format = new ResponseFormat(ResponseFormat.Kind.BINS, List.of(), List.of(), Map.of(), false);

        assertThat(RoundFormat.of(format, List.of("flu"), new PlausibleRange(-9, 11), () -> new Bounds(0, 100, false))
                        .points())
                .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0);
    }

    @Test
    void anOpenBinEndsAtTheBound() {
        var wide = new RoundFormat(ResponseFormat.Kind.BINS, List.of(1.0, 50.0, 98.0), false);
        var share = new Bounds(0, 100, false);

        assertThat(wide.within(share, given(wide, "100", "0", "0", "0")).value())
                .isEqualByComparingTo("0.5");
        assertThat(wide.within(share, given(wide, "0", "0", "0", "100")).value())
                .isEqualByComparingTo("99");
    }

    @Test
    void honestQuantilesEarnTheMostOnAverage() {
        Distribution truth = Distribution.normal(2, 1);
        ToDoubleFunction<Distribution> expected = stated -> IntStream.range(0, 500)
                .mapToLong(i -> new BonusRule(3)
                        .forQuantiles(dollars(1000), stated, BonusRule.INTERVAL_LEVELS, truth.quantile((i + 0.5) / 500))
                        .minor())
                .average()
                .orElseThrow();

        assertThat(List.of(
                        Distribution.normal(2, 0),
                        Distribution.normal(2, 0.7),
                        Distribution.normal(2, 1.4),
                        Distribution.normal(2.2, 1)))
                .allSatisfy(
                        other -> assertThat(expected.applyAsDouble(other)).isLessThan(expected.applyAsDouble(truth)));
    }

    @Test
    void honestChancesEarnTheMostOnAverage() {
        List<Double> truth = List.of(10.0, 20.0, 60.0, 10.0);
        ToDoubleFunction<List<Double>> expected = stated -> IntStream.range(0, 4)
                .mapToDouble(bin -> truth.get(bin)
                        * BonusRule.forBins(dollars(1000), stated, BINS.points(), bin - 0.5)
                                .minor())
                .sum();

        assertThat(List.of(
                        List.of(0.0, 0.0, 100.0, 0.0),
                        List.of(25.0, 25.0, 25.0, 25.0),
                        List.of(10.0, 25.0, 55.0, 10.0)))
                .allSatisfy(
                        other -> assertThat(expected.applyAsDouble(other)).isLessThan(expected.applyAsDouble(truth)));
    }

    private static TypedResponse given(RoundFormat format, String... parts) {
        return format.response("parts", Stream.of(parts).map(BigDecimal::new).toList(), "", false);
    }
}
