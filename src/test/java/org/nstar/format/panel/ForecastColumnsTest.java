package org.nstar.format.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Source;
import org.nstar.testing.SharedData;

class ForecastColumnsTest {
    @Test
    void aRowForEachQuantileMakesOneResponseAtTheWantedHorizon() {
        Panel panel = read("""
                origin;forecaster;horizon;quantile;value
                2020-01;ann;2;0,9;4
                2020-01;ann;1;0,5;99
                2020-01;ann;2;0,1;1
                2020-01;ann;2;0,5;2,5
                """);

        assertThat(panel.entries())
                .containsExactly(
                        new Panel.Entry(Period.month(2020, 1), "ann", 2.5, Map.of(0.1, 1.0, 0.5, 2.5, 0.9, 4.0)));
    }

    @Test
    void aRowForEachBinMayLeaveTheEndsOpen() {
        Panel.Entry entry = read("""
                origin,forecaster,lower,upper,probability
                2020-01,ann,2,,25
                2020-01,ann,,0,
                2020-01,ann,0,1,25
                2020-01,ann,1,2,50
                """).entries().get(0);

        assertThat(entry.forecast()).isCloseTo(1.5, within(1e-6));
        assertThat(Distribution.ofQuantiles(entry.quantiles()).probabilityAbove(2))
                .isCloseTo(0.25, within(1e-6));
    }

    @Test
    void onlySomeNeedGiveAnInterval() {
        assertThat(read("origin,forecaster,forecast,low,high\n2020-01,ann,2,1,4\n2020-01,bob,3,,\n")
                        .entries())
                .extracting(Panel.Entry::quantiles)
                .containsExactly(Map.of(0.1, 1.0, 0.5, 2.0, 0.9, 4.0), Map.of());
    }

    @Test
    void aFaultyDistributionIsRefusedWithItsForecasterAndRow() {
        assertThatThrownBy(() -> read("origin,forecaster,quantile,value\n2020-01,ann,0.1,3\n2020-01,ann,0.9,2\n"))
                .hasMessageContainingAll("'ann' from row 2", "Quantiles must rise");
        assertThatThrownBy(() -> read("origin,forecaster,lower,upper,prob\n2020-01,ann,0,1,40\n2020-01,ann,1,2,40\n"))
                .hasMessageContaining("add up to 80");
        assertThatThrownBy(() -> read("origin,forecaster,lower,upper,prob\n2020-01,ann,0,1,50\n2020-01,ann,2,3,50\n"))
                .hasMessageContaining("that of row 3 does not");
    }

    @Test
    void theVolunteersQuantilesAreReadAsPublished() {
        Panel panel = PanelFiles.read(
                Source.of(SharedData.data("crowds/volunteers/quantiles.csv")), Frequency.WEEKLY, Target.LOG_CHANGE, 2);
        Panel medians = PanelFiles.read(
                Source.of(SharedData.data("crowds/volunteers/panel.csv")), Frequency.WEEKLY, Target.LOG_CHANGE, 2);

        assertThat(panel.entries()).zipSatisfy(medians.entries(), (stated, median) -> {
            assertThat(stated.quantiles()).containsKeys(0.25, 0.5, 0.99);
            assertThat(stated.forecast()).isCloseTo(median.forecast(), within(1e-5));
        });
    }

    private static Panel read(String csv) {
        return PanelFiles.read(Source.of("panel.csv", csv.getBytes(UTF_8)), Frequency.MONTHLY, Target.LEVEL, 2);
    }
}
