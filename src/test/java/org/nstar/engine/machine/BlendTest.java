package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nstar.engine.machine.Examples.predict;
import static org.nstar.engine.series.Frequency.ANNUAL;
import static org.nstar.engine.series.Frequency.MONTHLY;
import static org.nstar.engine.series.Frequency.QUARTERLY;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class BlendTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"WEEKLY, 52.1775, 13", "MONTHLY, 12, 5", "QUARTERLY, 4, 1"})
    void followsTheSeasons(Frequency frequency, double year, int horizon) {
        IntToDoubleFunction season = t -> 10 * Math.cos(2 * Math.PI * t / year);
        int length = (int) (6 * year);
        Series series = Examples.of(frequency, length, t -> season.applyAsDouble(t) + 0.3 * random.nextGaussian());

        Prediction prediction = predict("blend@1", series, Target.LEVEL, horizon);

        assertThat(prediction.mean()).isCloseTo(season.applyAsDouble(length - 1 + horizon), within(1.0));
    }

    @Test
    void carriesGrowthBeyondTheRangeThatItHasSeen() {
        Series series = Examples.of(ANNUAL, 60, t -> Math.exp(0.1 * t + 0.002 * random.nextGaussian()));

        assertThat(predict("blend@1", series, Target.LEVEL, 5).mean()).isCloseTo(Math.exp(6.4), withinPercentage(2));
    }

    @Test
    void foreseesAFallAfterAHistoryOfRises() {
        double[] level = {0};
        Series series = Examples.of(
                MONTHLY, 240, t -> level[0] += Math.min(1, (225 - t) / 30.0) + 0.05 * random.nextGaussian());

        assertThat(predict("blend@1", series, Target.CHANGE, 12).mean()).isLessThan(-2);
    }

    @Test
    void expectsANoisySeriesToReturnToItsMean() {
        Series series = Examples.of(MONTHLY, 200, t -> t < 197 ? random.nextGaussian() : 2.5);

        assertThat(predict("blend@1", series, Target.LEVEL, 6).mean()).isCloseTo(0, within(1.25));
    }

    @Test
    void doesNotCarryAShockForward() {
        double[] level = {0};
        Series series = Examples.of(QUARTERLY, 120, t -> level[0] += (t == 119 ? -30 : 1) + random.nextGaussian());

        assertThat(predict("blend@1", series, Target.CHANGE, 4).mean()).isCloseTo(4, within(3.0));
    }

    @Test
    void isLessSureInTurbulentTimes() {
        double[] level = {0};
        Series series = Examples.of(MONTHLY, 300, t -> level[0] += (t < 285 ? 1 : 4) * random.nextGaussian());

        double calm = predict("blend@1", series.upTo(series.first().plus(284)), Target.CHANGE, 3)
                .variance();

        assertThat(calm).isCloseTo(3, withinPercentage(50));
        assertThat(predict("blend@1", series, Target.CHANGE, 3).variance()).isGreaterThan(3 * calm);
    }

    @Test
    void coversFourOutcomesInFiveWithItsEightyPercentInterval() {
        ForecastInput input = new ForecastInput(Examples.prices(MONTHLY, 400, 5), Target.LOG_CHANGE, 1, 1);
        TrainingContext context = TrainingContext.inMemory();
        int covered = 0;
        for (int back = 1; back <= 200; back++) {
            Period origin = input.origin().minus(back);
            Prediction prediction = Machines.named("blend@1").predict(input.at(origin), context);
            double error = prediction.mean()
                    - Target.LOG_CHANGE.outcome(input.history(), origin, 1).orElseThrow();
            covered += Math.abs(error) < 1.2816 * Math.sqrt(prediction.variance()) ? 1 : 0;
        }

        assertThat(covered / 200.0).isBetween(0.72, 0.88);
    }

    @Test
    void namesThePartsThatAShortHistoryLeavesOut() {
        Prediction prediction = predict("blend@1", Examples.prices(ANNUAL, 20, 1), Target.LEVEL, 1);

        assertThat(prediction.machine()).isEqualTo("blend@1");
        assertThat(prediction.notes()).singleElement().asString().endsWith("regression, LSTMs.");
    }
}
