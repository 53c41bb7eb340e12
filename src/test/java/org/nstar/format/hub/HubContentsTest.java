package org.nstar.format.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.testing.SimulatedHub.FIRST_ROUND;

import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.testing.SharedData;
import org.nstar.testing.SimulatedHub;

class HubContentsTest {
    private static final String FILE = "model-output/a-one/2020-01-11-a-one.csv";

    private final SimulatedHub hub = new SimulatedHub(FIRST_ROUND).with("a-one", FIRST_ROUND, 3);

    @Test
    void horizonZeroIsTheWeekAfterTheOriginAndDatesStaySaturdays() {
        HubContents contents = read();
        Period origin = contents.forecasts().firstKey();

        assertThat(origin).isEqualTo(Period.parse("2020-W01"));
        assertThat(contents.calendar().roundDate(origin)).isEqualTo(FIRST_ROUND);
        assertThat(contents.calendar().horizon(origin, origin.plus(1))).isZero();
        assertThat(contents.calendar().targetDate(origin.plus(2))).isEqualTo(FIRST_ROUND.plusWeeks(1));
        assertThat(contents.items())
                .extracting(item -> item.asked().place().location())
                .containsExactly("01", "US");
        assertThat(contents.notes()).singleElement().asString().contains("Horizons below 0");
    }

    @Test
    void theLatestVintageOfAWeekIsTaken() {
        hub.files.put(
                "target-data/time-series.csv",
                "as_of,date,location,observation\n2020-01-20,2020-01-04,US,7\n2020-01-08,2020-01-04,US,5\n");

        assertThat(read().items())
                .singleElement()
                .satisfies(item -> assertThat(item.observations().values()).containsExactly(7.0));
    }

    @Test
    void aFaultyFileIsNamedWithItsRow() {
        hub.files.compute(FILE, (path, rows) -> rows.replace("0.90,5.0", "0.90,1.0"));
        assertThatThrownBy(this::read).hasMessageContainingAll(FILE, "row 2", "Quantiles must rise");

        hub.files.put(FILE, SimulatedHub.modelOutput(FIRST_ROUND, 3).replace("0.90", "0.50"));
        assertThatThrownBy(this::read).hasMessageContaining("the level 0.5 comes twice");

        hub.files.put(FILE, SimulatedHub.modelOutput(FIRST_ROUND.plusWeeks(1), 3));
        assertThatThrownBy(this::read).hasMessageContaining("not the one in its name");
    }

    @Test
    void whatNstarCannotFollowIsRefusedWithTheCause() {
        hub.files.compute(HubFiles.TASKS, (path, json) -> json.replace("\"week\"", "\"day\""));
        assertThatThrownBy(this::read).hasMessageContaining("counts its horizons in day");

        hub.files.remove(HubFiles.TASKS);
        assertThatThrownBy(this::read).hasMessageContaining("so it is not a hub");
        assertThatThrownBy(() -> HubFiles.unzip("hub.zip", new byte[] {1, 2, 3}))
                .hasMessageContaining("is no zip archive");
    }

    @Test
    void aRealHubIsReadWhole() {
        HubContents contents = HubContents.read(HubFiles.of(SharedData.data("hubverse/flu-metrocast")));

        assertThat(contents.items()).hasSize(77);
        assertThat(contents.teams())
                .containsExactly("FluSight-ensemble", "NAU-Copycat", "UMass-SAR", "epiENGAGE-baseline");
        assertThat(contents.notes()).isEmpty();
    }

    private HubContents read() {
        return HubContents.read(HubFiles.unzip("hub.zip", hub.zip()));
    }
}
