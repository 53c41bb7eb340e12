package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class OutsidePredictionTest {
    @Test
    void theQuantilesOfANormalDistributionGiveItsMeanAndVariance() {
        Prediction prediction =
                OutsidePrediction.fromQuantiles("r", Map.of(0.1, 5 - 2 * 1.281552, 0.5, 5.0, 0.975, 5 + 2 * 1.959964));

        assertThat(prediction.mean()).isCloseTo(5, within(1e-5));
        assertThat(prediction.variance()).isCloseTo(4, within(1e-5));
    }

    @Test
    void aLongUpperTailPutsTheMeanAboveTheMedian() {
        // Half a normal of deviation 1 below zero, and half a one of deviation 3 above.
        Prediction prediction =
                OutsidePrediction.fromQuantiles("r", Map.of(0.1, -1.281552, 0.5, 0.0, 0.9, 3 * 1.281552));

        assertThat(prediction.mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(1e-5));
        assertThat(prediction.variance()).isCloseTo(5 - 2 / Math.PI, within(1e-5));
        assertThat(prediction.distribution().knots()).isEqualTo(Map.of(0.1, -1.281552, 0.5, 0.0, 0.9, 3 * 1.281552));
    }

    @Test
    void refusesWhatIsNoDistribution() {
        assertThatThrownBy(() -> OutsidePrediction.of("r", 1, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("above zero");
        assertThatThrownBy(() -> OutsidePrediction.of("r", Double.NaN, 1)).hasMessageContaining("The mean must be");
        assertThatThrownBy(() -> OutsidePrediction.fromQuantiles("r", Map.of(0.5, 1.0)))
                .hasMessageContaining("at least two");
        assertThatThrownBy(() -> OutsidePrediction.fromQuantiles("r", Map.of(10.0, 1.0, 90.0, 2.0)))
                .hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> OutsidePrediction.fromQuantiles("r", Map.of(0.1, 2.0, 0.9, 1.0)))
                .hasMessageContaining("must rise");
    }

    @Test
    void aTableFallsBackByNameWhereItHasNoPrediction() {
        Prediction given = OutsidePrediction.of("r", 9, 1);
        Machine table = OutsidePrediction.table("r", Map.of(Period.year(2003), given), Machines.named("naive"));
        ForecastInput input = new ForecastInput(Series.of(Period.year(2000), 1, 2, 4, 8), Target.LEVEL, 1, 1);

        Prediction missing = table.predict(input.at(Period.year(2002)), TrainingContext.inMemory());

        assertThat(table.predict(input, TrainingContext.inMemory())).isEqualTo(given);
        assertThat(missing.mean()).isEqualTo(4);
        assertThat(missing.machine()).isEqualTo("naive@1");
        assertThat(missing.notes())
                .map(Note::toString)
                .containsExactly("r gave nothing for 2002, so naive@1 stood in.");
    }
}
