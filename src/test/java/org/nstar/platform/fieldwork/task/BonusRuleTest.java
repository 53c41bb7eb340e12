package org.nstar.platform.fieldwork.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Target;

class BonusRuleTest {
    @ParameterizedTest
    @CsvSource({
        "bonus@1, LEVEL, 310, 1, 9.3",
        "bonus@2, LEVEL, 310, 1, 3",
        "bonus@1, LOG_CHANGE, 69.3, 4, 6",
        "bonus@2, LOG_CHANGE, 69.3, 4, 12",
        "bonus@2, LEVEL, 310, 0, 9.3",
        "bonus@2, LEVEL, 0, 0, 3"
    })
    void theNewScaleIsThreeUsualErrorsInTheUnitAskedForAndTheOldOneStays(
            String name, Target target, double mean, double variance, double scale) {
        assertThat(BonusRule.from(name, new Prediction(mean, variance, "naive@1", List.of(), List.of()), target)
                        .scale())
                .isEqualTo(scale);
    }
}
