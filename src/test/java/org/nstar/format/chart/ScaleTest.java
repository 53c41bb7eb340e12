package org.nstar.format.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nstar.engine.Language;
import org.nstar.format.Messages;

class ScaleTest {
    @Test
    void anAxisShortensNumbersByTheGroupsThatItsReaderCountsIn() {
        assertThat(labelsIn("en")).containsExactly("22k", "2.5M", "6bn");
        assertThat(labelsIn("ja")).containsExactly("22,000", "250万", "60億");
    }

    private static List<String> labelsIn(String code) {
        return Messages.in(
                Language.of(code).orElseThrow(),
                () -> List.of(Scale.label(22e3, 2e3), Scale.label(2.5e6, 5e5), Scale.label(6e9, 2e9)));
    }
}
