package org.nstar.engine.hiring.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.hiring.wave.SimulatedItems.NOW;
import static org.nstar.engine.hiring.wave.SimulatedItems.POOL;
import static org.nstar.engine.hiring.wave.SimulatedItems.past;
import static org.nstar.engine.hiring.wave.SimulatedItems.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.machine.Prediction;

class WeighingTest {
    private static final List<PastRound> GOOD = past(1, 60, 0.6, 0.4, 0);

    private static WeighedForecast weigh(ItemRound round, double... values) {
        return WavePolicy.weigh(
                round, Arrays.stream(values).mapToObj(SimulatedItems::response).toList());
    }

    private static double width(WeighedForecast weighed) {
        return weighed.forecast().high() - weighed.forecast().low();
    }

    @Test
    void withNoResponseAndNoPastTheForecastIsTheMachines() {
        ItemRound round = round(List.of(), 4);

        WeighedForecast weighed = weigh(round);

        assertThat(weighed.forecast().mean()).isZero();
        assertThat(weighed.forecast().machineWeight()).isEqualTo(1);
        assertThat(weighed.forecast().high()).isCloseTo(2 * Intervals.NORMAL_80, within(1e-9));
    }

    @Test
    void theMeanFollowsFromTheWeightsAndTheBias() {
        double[] values = {2.4, 3.1, 1.9, 5};

        WeighedForecast weighed = weigh(round(past(2, 60, 0.6, 0.4, 2), 1), values);

        double bias = weighed.biases().get(POOL);
        assertThat(bias).isCloseTo(2, within(0.4));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> weighed.weights().get(i) * (values[i] - bias))
                        .sum())
                .isCloseTo(weighed.forecast().mean(), within(1e-12));
        assertThat(weighed.forecast().machineWeight()
                        + weighed.forecast().poolWeights().get(POOL))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void aSlipGetsNoWeightAloneOrBesideAnother() {
        ItemRound round = round(GOOD, 1);

        assertThat(weigh(round, 25).forecast().mean()).isZero();
        assertThat(weigh(round, 0.5, 25).forecast().mean())
                .isEqualTo(weigh(round, 0.5).forecast().mean());
        assertThat(weigh(round, 0.5, 1e300).forecast().notes())
                .map(Note::toString)
                .containsExactly("One answer from staff lay too far out to be believed and got no weight.");
    }

    @Test
    void newsThatPeopleAgreeOnIsBelievedInPart() {
        assertThat(weigh(round(GOOD, 1), 24, 25, 26).forecast().mean()).isBetween(2.0, 8.0);
    }

    @Test
    void noQuantileLiesBeyondTheSeriesBounds() {
        ItemRound free = round(GOOD, 1);
        Prediction count = new Prediction(0.5, 1, "simulated")
                .withDistribution(Distribution.normal(0.5, 1).within(new Bounds(0, 9, true)));

        WeighedForecast weighed = weigh(new ItemRound(count, free.beliefs()), -1, -1.2);

        assertThat(weighed.forecast().mean()).isZero();
        assertThat(weighed.forecast().distribution().quantiles(Levels.FINE).values())
                .allMatch(value -> value >= 0 && value == Math.rint(value));
    }

    @Test
    void intervalsCoverFourOutcomesInFiveAndAreNarrowerWithPeople() {
        List<PastRound> world = past(5, 900, 0.6, 0.4, 0);
        int covered = 0;
        for (int t = 100; t < world.size(); t++) {
            Forecast forecast = WavePolicy.weigh(
                            round(world.subList(t - 60, t), 1), world.get(t).responses())
                    .forecast();
            double outcome = world.get(t).outcome().orElseThrow();
            covered += outcome >= forecast.low() && outcome <= forecast.high() ? 1 : 0;
        }

        assertThat(covered / 800.0).isBetween(0.76, 0.84);
        assertThat(width(weigh(round(GOOD, 1), 0.3, 0.5))).isLessThan(0.8 * width(weigh(round(GOOD, 1))));
    }

    @Test
    void aStatedIntervalCountsAsFarAsSuchStatementsHaveForetoldErrors() {
        assertThat(wideOverNarrow(List.of())).isBetween(1.2, 2.5);
        assertThat(afterRecords(true)).isGreaterThan(3);
        assertThat(afterRecords(false)).isLessThan(1.3);
    }

    /** Of the forecast's widths when the one person states a standard deviation of 1.8, and of 0.3. */
    private static double wideOverNarrow(List<PastRound> past) {
        ItemRound round = round(past, 1);
        return width(WavePolicy.weigh(round, List.of(stated(0.5, 1.8))))
                / width(WavePolicy.weigh(round, List.of(stated(0.5, 0.3))));
    }

    private static double afterRecords(boolean truly) {
        Random random = new Random(6);
        return DoubleStream.generate(() -> wideOverNarrow(stating(truly, random)))
                .limit(20)
                .average()
                .orElseThrow();
    }

    private static List<PastRound> stating(boolean truly, Random random) {
        List<PastRound> past = new ArrayList<>();
        for (int back = 150; back >= 1; back--) {
            double seen = 0.7 * random.nextGaussian();
            double surprise = random.nextBoolean() ? 0.2 : 1;
            double said = truly ? surprise : random.nextBoolean() ? 0.2 : 1;
            past.add(new PastRound(
                    NOW.minus(back),
                    0,
                    1,
                    List.of(stated(seen, said)),
                    1,
                    OptionalDouble.of(seen + surprise * random.nextGaussian()),
                    OptionalDouble.empty()));
        }
        return past;
    }

    private static PoolResponse stated(double value, double spread) {
        return new PoolResponse("someone", POOL, value, Optional.of(Distribution.normal(value, spread * spread)));
    }
}
