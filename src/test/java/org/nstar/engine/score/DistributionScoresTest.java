package org.nstar.engine.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.distribution.Distribution;

class DistributionScoresTest {
    @ParameterizedTest
    @CsvSource({"0, 1, 0", "2, 4, -1", "-3, 0.25, 1"})
    void crpsEqualsTheIntegralThatDefinesIt(double mean, double variance, double outcome) {
        NormalDistribution normal = new NormalDistribution(mean, Math.sqrt(variance));
        SimpsonIntegrator area = new SimpsonIntegrator();
        double below = area.integrate(100_000, x -> Math.pow(normal.cumulativeProbability(x), 2), -20, outcome);
        double above = area.integrate(100_000, x -> Math.pow(1 - normal.cumulativeProbability(x), 2), outcome, 20);

        assertThat(DistributionScores.crps(mean, variance, outcome)).isCloseTo(below + above, within(1e-5));
    }

    @Test
    void crpsOfAPointIsItsAbsoluteError() {
        assertThat(DistributionScores.crps(2, 0, 5)).isEqualTo(3);
    }

    @Test
    void theCrpsOfQuantilesAgreesWithTheNormalFormula() {
        for (double outcome : new double[] {-9, 1, 3, 4.5}) {
            assertThat(DistributionScores.crps(Distribution.normal(3, 4), outcome))
                    .isCloseTo(DistributionScores.crps(3, 4, outcome), within(1e-3));
        }
    }

    @Test
    void quantileLossChargesEachSideByItsLevel() {
        Distribution forecast = Distribution.ofQuantiles(Map.of(0.1, 0.0, 0.9, 10.0));

        assertThat(DistributionScores.quantileLoss(forecast, List.of(0.1, 0.9), 12))
                .isCloseTo((2 * 0.1 * 12 + 2 * 0.9 * 2) / 2, within(1e-12));
    }
}
