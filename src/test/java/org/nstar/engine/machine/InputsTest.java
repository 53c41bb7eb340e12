package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.series.Frequency.MONTHLY;
import static org.nstar.engine.series.Frequency.QUARTERLY;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class InputsTest {
    private final double[] signal = new Random(1).doubles(300, -1, 1).toArray();

    @ParameterizedTest
    @ValueSource(strings = {"lstm", "committee(members=8,starts=1,combiner=inverse-mse(window=50))"})
    void aMachineLearnsFromALeadingSeries(String name) {
        signal[299] = 0.8;
        double[] level = {0};
        Series follower = Examples.of(MONTHLY, 300, t -> level[0] += t == 0 ? 0 : signal[t - 1]);

        Prediction prediction = Machines.named(name)
                .predict(
                        forecastInput(follower, Examples.of(MONTHLY, 300, t -> signal[t])), TrainingContext.inMemory());

        assertThat(prediction.mean()).isCloseTo(0.8, within(0.25));
        assertThat(prediction.variance()).isLessThan(0.1);
    }

    @Test
    void aRowHoldsOnlyWhatWasPublishedByItsPeriod() {
        // In June 2010 the second quarter has ended, but the latest figure is for the first.
        Series quarters = Examples.of(QUARTERLY, 41, t -> t == 20 ? 1 : 0);
        ForecastInput forecastInput = forecastInput(Examples.prices(MONTHLY, 126, 1), quarters);

        double[] column = new Inputs(forecastInput, 125).columns(forecastInput).get(0);

        // So that for 2005Q1 is first known in June 2005, month 65, and is replaced in September.
        assertThat(new double[] {column[64], column[68]}).containsOnly(column[10]);
        assertThat(new double[] {column[65], column[66], column[67]}).containsOnly(column[65]);
        assertThat(column[65]).isGreaterThan(column[64]);
    }

    @Test
    void aConstantInputIsLeftOutByName() {
        ForecastInput forecastInput =
                forecastInput(Examples.prices(MONTHLY, 100, 1), Examples.of(MONTHLY, 100, t -> 1));

        Inputs inputs = new Inputs(forecastInput, 99);

        assertThat(inputs.columns(forecastInput)).isEmpty();
        assertThat(inputs.notes()).singleElement().asString().startsWith("The input other was left out");
    }

    private static ForecastInput forecastInput(Series history, Series input) {
        return new ForecastInput(history, Target.CHANGE, 1, new TreeMap<>(Map.of("other", input)), 1);
    }
}
