package org.nstar.format.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
                .contains(comparison.verdict().get(0).replace("'", "&#39;"), "Are people biased?", "always-5", "1915Q1")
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
}
