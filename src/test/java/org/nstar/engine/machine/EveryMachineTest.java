package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nstar.engine.machine.Examples.predict;
import static org.nstar.engine.series.Frequency.MONTHLY;
import static org.nstar.engine.series.Frequency.QUARTERLY;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

@ParameterizedClass
@ValueSource(strings = {"blend@2", "blend@1", "arma", "naive", "lstm(epochs=2)", "committee(members=3,starts=1)"})
class EveryMachineTest {
    @Parameter
    String name;

    @Test
    void forecastsEveryTargetAtEveryFrequencyAndLength() {
        for (Frequency frequency : Frequency.values()) {
            for (int length : new int[] {1, 2, 9, 31, 75}) {
                for (Target target : EnumSet.range(Target.LEVEL, Target.LOG_CHANGE)) {
                    for (int horizon : new int[] {1, 12}) {
                        Prediction prediction = predict(name, Examples.prices(frequency, length, 1), target, horizon);

                        assertThat(prediction.variance()).isPositive();
                        assertThat(prediction.mean()).isCloseTo(target == Target.LEVEL ? 110 : 0, within(40.0));
                    }
                }
            }
        }
    }

    @Test
    void forecastsCalendarYearsAndYearOnYearRatesFromOneFit() {
        Random random = new Random(1);
        Series whole = Examples.of(QUARTERLY, 100, t -> 100 * Math.pow(1.005, t) + 0.05 * random.nextGaussian());
        ForecastInput input = new ForecastInput(whole.upTo(Period.quarter(2021, 2)), Target.LEVEL, 1, 1);
        MachineFit fit = Machines.named(name).fit(input, TrainingContext.inMemory());

        for (Target target : EnumSet.range(Target.YEAR_ON_YEAR, Target.YEAR_GROWTH)) {
            for (int horizon : new int[] {1, 2}) {
                Prediction prediction = fit.predict(target, horizon);

                assertThat(prediction.mean())
                        .isCloseTo(
                                target.outcome(whole, input.origin(), horizon).orElseThrow(),
                                withinPercentage(target.isRatio() ? 10 : 5));
                assertThat(prediction).isEqualTo(predict(name, input.history(), target, horizon));
            }
        }
    }

    @Test
    void keepsWithinStatedBounds() {
        ForecastInput input = new ForecastInput(Examples.of(MONTHLY, 40, t -> 60.5 + t + t % 3), Target.LEVEL, 12, 1)
                .within(new StatedBounds(OptionalDouble.empty(), OptionalDouble.of(102), Optional.empty()));

        Prediction prediction = Machines.named(name).predict(input, TrainingContext.inMemory());

        assertThat(prediction.mean()).isBetween(95.0, 102.0);
        assertThat(prediction.distribution().quantile(0.99)).isEqualTo(102);
    }

    @Test
    void givesASoundVarianceOnDegenerateSeries() {
        Random random = new Random(1);
        List<IntToDoubleFunction> shapes = List.of(
                t -> 0,
                t -> 3.0 * t,
                t -> t % 2,
                t -> t % 4 - 2,
                t -> t == 40 ? 1e6 : 0,
                t -> t < 109 ? 5 : 6,
                t -> t < 20 ? t : 20,
                t -> t == 109 ? 1e9 : random.nextGaussian(),
                t -> Math.pow(1.5, t),
                t -> t % 9 == 1 ? -t : Double.NaN);
        for (IntToDoubleFunction shape : shapes) {
            for (int horizon : new int[] {1, 4}) {
                assertThat(predict(name, Examples.of(QUARTERLY, 110, shape), Target.LEVEL, horizon)
                                .variance())
                        .isPositive();
            }
        }
    }

    @Test
    void fallsBackByNameOnAConstantOrShortSeries() {
        Prediction constant = predict(name, Examples.of(MONTHLY, 200, t -> 7), Target.LEVEL, 12);
        Prediction brief =
                predict(name, Examples.prices(MONTHLY, name.equals("blend@2") ? 3 : 10, 1), Target.LEVEL, 12);

        assertThat(constant.mean()).isEqualTo(7);
        assertThat(constant.variance()).isPositive();
        assertThat(constant.notes()).map(Note::toString).anyMatch(note -> note.contains("nominal"));
        assertThat(List.of(constant.machine(), brief.machine())).containsOnly("naive@1");
        if (!name.equals("naive")) {
            assertThat(constant.notes().get(0))
                    .asString()
                    .contains("fell back on naive@1 because the series is constant");
            assertThat(brief.notes().get(0)).asString().contains("fell back on naive@1 because it needs");
        }
    }

    @Test
    void followsTheSeriesIntoAnyUnit() {
        double[] prices = Examples.prices(QUARTERLY, 130, 2).toArray();
        Prediction plain = predict(name, Examples.of(QUARTERLY, 130, t -> prices[t] - 110), Target.CHANGE, 4);

        for (double unit : new double[] {1e-40, 1e40}) {
            Prediction scaled =
                    predict(name, Examples.of(QUARTERLY, 130, t -> unit * (prices[t] - 110)), Target.CHANGE, 4);

            assertThat(scaled.mean() / unit).isCloseTo(plain.mean(), withinPercentage(0.1));
            assertThat(scaled.variance() / unit / unit).isCloseTo(plain.variance(), withinPercentage(0.1));
        }
    }

    @Test
    void bridgesAMissingMonthByPeriodAndSaysSo() {
        Series whole = Examples.prices(MONTHLY, 190, 3);
        double[] values = whole.toArray();
        values[183] = Double.NaN;
        Prediction unbroken = predict(name, whole, Target.LOG_CHANGE, 12);

        Prediction bridged = predict(name, Series.of(whole.first(), values), Target.LOG_CHANGE, 12);

        assertThat(bridged.notes())
                .map(Note::toString)
                .anyMatch(note -> note.contains("no value for 2015-04")
                        && note.contains(name.equals("blend@2") ? "known values alone" : "line"));
        assertThat(bridged.mean()).isCloseTo(unbroken.mean(), within(0.15));
    }

    @Test
    void refusesARatioOfASeriesThatTouchesZero() {
        assertThatThrownBy(() ->
                        predict(name, Examples.of(MONTHLY, 50, t -> Math.abs(t - 3)), Target.PERCENT_CHANGE, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("2000-04", "above zero", "change or level");
    }

    @Test
    void givesTheSameResultWhateverTheStoreHasSeenAndOnAnyThreads() throws Exception {
        ForecastInput later = new ForecastInput(Examples.prices(QUARTERLY, 150, 4), Target.LOG_CHANGE, 4, 1);
        ForecastInput earlier = later.at(Period.quarter(2031, 2));
        Machine machine = Machines.named(name);
        TrainingContext experienced = TrainingContext.inMemory();
        machine.predict(later, experienced);
        machine.predict(later.at(Period.quarter(2031, 3)), experienced);
        Prediction fromStore = machine.predict(earlier, experienced);

        for (int threads : new int[] {1, 4}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            assertThat(pool.submit(() -> machine.predict(earlier, TrainingContext.inMemory()))
                            .get())
                    .isEqualTo(fromStore);
            pool.shutdown();
        }
    }

    @Test
    void trainsNothingNewUntilTheNextEvenYear() {
        ForecastInput forecastInput = new ForecastInput(Examples.prices(QUARTERLY, 150, 4), Target.LOG_CHANGE, 4, 1);
        Machine machine = Machines.named(name);
        ModelStore store = ModelStore.inMemory();
        machine.predict(forecastInput.at(Period.quarter(2031, 4)), new TrainingContext(store, ProgressListener.NONE));
        TrainingContext noTraining = new TrainingContext(store, (step, fraction) -> {
            throw new AssertionError(step);
        });

        Prediction prediction = machine.predict(forecastInput.at(Period.quarter(2033, 3)), noTraining);

        assertThat(prediction.machine()).isEqualTo(machine.name());
        assertThat(prediction.models()).allMatch(key -> store.find(key).isPresent());
    }
}
