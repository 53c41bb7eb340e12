package org.nstar.platform.forecasting.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.Decision.Hire;
import org.nstar.engine.hiring.Decision.Option;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.machine.Prediction;

class ExplanationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2   | 2 | BEST_VALUE | The machine is less sure than usual. Two people should cut the expected error by 20% for $6.00.
            0.5 | 1 | BEST_VALUE | The machine is surer than usual. Even so, one person should cut the expected error by 10% for $3.00.
            1   | 0 | BEST_VALUE | as sure as usual. One person would cut the expected error by 10% for $3.00. The budget should buy more
            2   | 1 | BUDGET     | More would have been worth asking, but the budget does not allow it.
            2   | 0 | BUDGET     | the budget has no room for a task.
            """)
    void saysHowSureTheMachineIsAndWhatPeopleBuy(double variance, int n, Ground ground, String words) {
        assertThat(Explanation.of(decided(variance, n, ground), Optional.of(Currency.getInstance("USD"))))
                .contains(words);
    }

    @Test
    void tellsAVisitorNoCost() {
        assertThat(Explanation.of(decided(2, 2, Ground.BEST_VALUE), Optional.empty()))
                .endsWith("cut the expected error by 20%.");
    }

    private static Round.Decided decided(double variance, int n, Ground ground) {
        Estimate estimate = new Estimate(new Moments(1, 0.8, 0.5), Optional.empty(), 0, 40, 80, false);
        List<Option> curve = List.of(
                new Option(0, variance, 0), new Option(1, 0.81 * variance, 300), new Option(2, 0.64 * variance, 600));
        Decision decision = new Decision(
                "nstar@1",
                List.of(new Hire("1", n, 0.5, estimate)),
                0.5,
                curve.get(n).expectedMse(),
                curve,
                ground,
                0,
                1,
                1,
                List.of());
        return new Round.Decided(Instant.EPOCH, new Prediction(2, variance, "naive@1"), decision, 100, 2);
    }
}
