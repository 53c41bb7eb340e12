package org.nstar.format.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;

class ChartTest {
    private static final Period MARCH = Period.month(2026, 3);

    @Test
    void aMissingPeriodBreaksTheLineAndALoneValueBecomesADot() {
        Chart chart = Chart.overPeriods("", "%", Frequency.MONTHLY)
                .line(
                        "CPI",
                        Tone.OUTCOME,
                        List.of(
                                Point.at(MARCH, 0),
                                Point.at(MARCH.plus(1), 5),
                                Point.at(MARCH.plus(2), Double.NaN),
                                Point.at(MARCH.plus(4), 10)));

        assertThat(chart.drawing().shapes())
                .containsExactly(
                        new Drawing.Shape("line tone-outcome", "M0,100 25,50"),
                        new Drawing.Shape("dots tone-outcome", "M100,0V0h.001"));
        assertThat(chart.readings().rows())
                .extracting(Readings.Row::name)
                .containsExactly("July 2026", "April 2026", "March 2026");
    }

    @Test
    void aPicturesLegendShowsAMarkAsADotAndALineAsAStroke() {
        Chart chart = Chart.overNumbers("", "", "n")
                .line("a", Tone.REFERENCE, List.of(Point.at(1, 90), Point.at(2, 100)))
                .mark("b", Tone.FORECAST, Point.at(1, 90));

        assertThat(new Picture("", "", chart, "").svg())
                .containsOnlyOnce(",0h28")
                .containsOnlyOnce(",0h.001");
    }

    @Test
    void barsStandOnZero() {
        Drawing drawing = Chart.overNumbers("", "", "n")
                .bars("Spend", Tone.PEOPLE, List.of(Point.at(1, 90), Point.at(2, 100)))
                .drawing();

        assertThat(drawing.yTicks())
                .extracting(Drawing.Tick::label)
                .containsExactly("0", "20", "40", "60", "80", "100");
        assertThat(drawing.xTicks()).extracting(Drawing.Tick::label).containsExactly("1", "2");
    }

    @Test
    void largeValuesGetShortLabels() {
        Drawing drawing = Chart.overNumbers("", "", "n")
                .line("GDP", Tone.OUTCOME, List.of(Point.at(1, 1e6), Point.at(2, 3e6)))
                .drawing();

        assertThat(drawing.yTicks())
                .extracting(Drawing.Tick::label)
                .containsExactly("1.0M", "1.5M", "2.0M", "2.5M", "3.0M");
    }

    @ParameterizedTest
    @CsvSource({
        "1.51, 1.93, 1.5 1.6 1.7 1.8 1.9 2.0",
        "-1.4, 8.6, −2 0 2 4 6 8 10",
        "0, 0, −1.0 −0.5 0.0 0.5 1.0",
        "1.1e7, 1.16e7, 11.0M 11.1M 11.2M 11.3M 11.4M 11.5M 11.6M"
    })
    void anAxisIsLabelledWithRoundNumbers(double low, double high, String labels) {
        Chart chart =
                Chart.overNumbers("", "", "n").line("", Tone.OUTCOME, List.of(Point.at(1, low), Point.at(2, high)));

        assertThat(chart.drawing().yTicks()).extracting(Drawing.Tick::label).containsExactly(labels.split(" ", -1));
    }

    @Test
    void namesOfNearPointsAreMovedApart() {
        Chart chart = Chart.overNumbers("", "", "n")
                .line("", Tone.OUTCOME, List.of(Point.at(0, 0), Point.at(10, 10)))
                .named("lower", Tone.MACHINE, Point.at(0, 4.9))
                .named("upper", Tone.MACHINE, Point.at(1, 5))
                .named("far", Tone.PEOPLE, Point.at(6, 4.8));

        assertThat(chart.drawing().names())
                .extracting(name -> name.text() + " " + name.y())
                .containsExactly("upper 50", "lower 57", "far 52");
    }

    @Test
    void aChartOfUnknownValuesIsEmpty() {
        assertThat(Chart.overNumbers("", "", "n")
                        .line("None", Tone.OWN, List.of(Point.at(1, Double.NaN)))
                        .isEmpty())
                .isTrue();
    }

    @Property(tries = 300)
    void anyDataGetsAFewDistinctLabelsOnEachAxis(
            @ForAll Frequency frequency,
            @ForAll @IntRange(max = 1500) int span,
            @ForAll @IntRange(min = -9999, max = 9999) int first,
            @ForAll @IntRange(min = -9999, max = 9999) int last,
            @ForAll @IntRange(min = -6, max = 12) int power) {
        Period end = Period.containing(frequency, MARCH.firstDay());
        double size = Math.pow(10, power);
        Drawing drawing = Chart.overPeriods("", "", frequency)
                .line("", Tone.OUTCOME, List.of(Point.at(end.minus(span), first * size), Point.at(end, last * size)))
                .drawing();

        assertThat(drawing.yTicks())
                .extracting(Drawing.Tick::label)
                .doesNotHaveDuplicates()
                .hasSizeBetween(2, 9);
        assertThat(drawing.xTicks())
                .extracting(Drawing.Tick::label)
                .doesNotHaveDuplicates()
                .hasSizeBetween(2, 9);
    }
}
