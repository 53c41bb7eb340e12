package org.nstar.format.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.SimulatedWorld;

class BacktestReportTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 40})
    void isOnePageThatLoadsNothingHoweverFewTheRounds(int rounds) {
        BacktestResult comparison =
                SimulatedWorld.of(1, rounds, 0.7, 1).backtest(1, 2).run();

        String html = BacktestReport.html("a simulated series", comparison);

        assertThat(html)
                .contains(comparison.verdict().get(0), "Are people biased?", "always-5", "1915Q1")
                .doesNotContain("NaN", "Infinity", "<script", "src=", "href=", "url(");
        assertThat(html.split("role=\"img\"", -1)).hasSize(6);
    }

    @Test
    void aFilesNameStaysText() {
        String html = BacktestReport.html(
                "<b>100%s & more",
                SimulatedWorld.of(1, 3, 0.7, 1).backtest(1, 1).run());

        assertThat(html).contains("&lt;b&gt;100%s &amp; more").doesNotContain("<b>");
    }

    @ParameterizedTest
    @CsvSource({
        "1.51, 1.93, 1.5 1.6 1.7 1.8 1.9 2",
        "-1.4, 8.6, -2 0 2 4 6 8 10",
        "0, 0, 0 0.2",
        "1.1e7, 1.16e7, 11M 11.1M 11.2M 11.3M 11.4M 11.5M 11.6M"
    })
    void anAxisIsLabelledWithRoundNumbers(double low, double high, String labels) {
        assertThat(Axis.covering("", DoubleStream.of(low, high)).ticks())
                .extracting(Axis.Tick::label)
                .containsExactly(labels.split(" ", -1));
    }
}
