package org.nstar.platform.forecasting.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;

class PanelsTest {
    @Test
    void aPanelTooLargeToLearnFromKeepsItsLatestWholeOriginsAndSaysSo() {
        List<Panel.Entry> entries = IntStream.rangeClosed(1, 3)
                .mapToObj(month -> new Panel.Entry(Period.month(2020, month), "a", 1))
                .flatMap(entry -> Collections.nCopies(100_000, entry).stream())
                .toList();

        Panel kept = Panels.keepable(new Panel(entries, List.of()));

        assertThat(kept.entries().size()).isEqualTo(200_000);
        assertThat(kept.entries().get(0).origin()).isEqualTo(Period.month(2020, 2));
        assertThat(kept.notes()).singleElement().asString().contains("before February 2020 are left out");
        assertThat(Panels.keepable(kept)).isSameAs(kept);
    }
}
