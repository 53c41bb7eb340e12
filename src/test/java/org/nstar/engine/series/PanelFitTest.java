package org.nstar.engine.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PanelFitTest {
    private static final Period FIRST = Period.quarter(2000, 1);

    /** Its log changes are so large that a level misses them no worse than repeating the last one does. */
    private static final Series RATE = Series.of(
            FIRST, IntStream.range(0, 20).mapToDouble(t -> 3 + Math.sin(t * t)).toArray());

    @Test
    void levelsOfASmallRateAreNotTakenForItsLogChanges() {
        assertThat(PanelFit.doubt(foreseeing(Target.LEVEL), RATE, Target.LOG_CHANGE, 1))
                .get()
                .asString()
                .contains("look like the series' level");
        assertThat(PanelFit.doubt(foreseeing(Target.LEVEL), RATE, Target.LEVEL, 1))
                .isEmpty();
        assertThat(PanelFit.doubt(foreseeing(Target.LOG_CHANGE), RATE, Target.LOG_CHANGE, 1))
                .isEmpty();
    }

    @Test
    void aDoubtGivesItsFiguresToThreeDigits() {
        assertThat(PanelFit.doubt(foreseeing(Target.LOG_CHANGE), RATE, Target.LEVEL, 1))
                .get()
                .asString()
                .contains("typically misses by")
                .doesNotContainPattern("\\.\\d{4}");
    }

    private static Panel foreseeing(Target target) {
        return new Panel(
                IntStream.range(1, 19)
                        .mapToObj(FIRST::plus)
                        .map(origin -> new Panel.Entry(
                                origin,
                                "a",
                                0.9 * target.outcome(RATE, origin, 1).orElseThrow()))
                        .toList(),
                List.of());
    }
}
