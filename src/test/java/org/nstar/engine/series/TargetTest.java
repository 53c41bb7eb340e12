package org.nstar.engine.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.distribution.Bounds;

class TargetTest {
    private static final Period JUNE = Period.month(2025, 6);

    /** 1 in January 2024, up to 36 in December 2026, but for these. */
    private static Series months(int... missing) {
        double[] values = IntStream.rangeClosed(1, 36).asDoubleStream().toArray();
        IntStream.of(missing).forEach(value -> values[value - 1] = Double.NaN);
        return Series.of(Period.month(2024, 1), values);
    }

    @Test
    void aCalendarTargetsFirstHorizonIsTheYearOfTheFirstUnknownPeriod() {
        assertThat(Target.YEAR_MEAN.subject(JUNE, 1)).isEqualTo(Period.year(2025));
        assertThat(Target.YEAR_MEAN.subject(Period.month(2025, 12), 1)).isEqualTo(Period.year(2026));
        assertThat(Target.YEAR_SUM.lastPeriod(Period.quarter(2025, 3), 3)).isEqualTo(Period.quarter(2027, 4));
        assertThat(Target.YEAR_SUM.lastPeriod(Period.week(2025, 52), 1)).isEqualTo(Period.week(2026, 53));
        assertThat(Target.YEAR_GROWTH.lastPeriod(Period.year(2025), 2)).isEqualTo(Period.year(2027));
    }

    @Test
    void aYearsOutcomeTakesInThePeriodsKnownAtTheOrigin() {
        assertThat(Target.YEAR_MEAN.outcome(months(), JUNE, 1)).hasValue(18.5);
        assertThat(Target.YEAR_SUM.outcome(months(), JUNE, 2)).hasValue(366);
        assertThat(Target.YEAR_GROWTH.outcome(months(), JUNE, 2)).hasValueCloseTo(100 * 12 / 18.5, within(1e-9));
        assertThat(Target.YEAR_MEAN.outcome(months(), JUNE, 3)).isEmpty();
    }

    @Test
    void aYearOnYearRateStartsAYearBeforeItsHorizon() {
        assertThat(Target.YEAR_ON_YEAR.outcome(months(), JUNE, 2)).hasValue(150);
        assertThat(Target.YEAR_ON_YEAR.outcome(months(), JUNE, 18)).hasValue(50);
    }

    @Test
    void oneMissingMonthCountsAsTheMeanOfItsNeighboursUnlessItIsTheOneAskedFor() {
        assertThat(Target.YEAR_MEAN.outcome(months(22), JUNE, 1)).hasValue(18.5);
        assertThat(Target.YEAR_ON_YEAR.outcome(months(24), JUNE, 18)).hasValue(50);
        assertThat(Target.YEAR_ON_YEAR.outcome(months(22), JUNE, 4)).isEmpty();
        assertThat(Target.CHANGE.outcome(months(18), JUNE, 4)).isEmpty();
        assertThat(Target.YEAR_MEAN.outcome(months(21, 22), JUNE, 1)).isEmpty();
    }

    @Test
    void aYearsSumCannotFallBelowWhatIsKnown() {
        Bounds count = new Bounds(0, Double.POSITIVE_INFINITY, true);
        TargetWindow sum = TargetWindow.of(Target.YEAR_SUM, JUNE, 1);
        TargetWindow growth = TargetWindow.of(Target.YEAR_GROWTH, JUNE, 3);

        assertThat(count.of(sum, sum.known(months().upTo(JUNE))))
                .isEqualTo(new Bounds(93, Double.POSITIVE_INFINITY, true));
        assertThat(count.of(growth, growth.known(months().upTo(JUNE))))
                .isEqualTo(new Bounds(-100, Double.POSITIVE_INFINITY, false));
    }

    @Test
    void refusesAYearThatBeganBeforeTheSeries() {
        assertThatThrownBy(() -> TargetWindow.of(Target.YEAR_GROWTH, JUNE, 1)
                        .known(months(1).upTo(JUNE)))
                .hasMessageContaining("needs the values from 2024-01, but the series starts in 2024-02");
    }
}
