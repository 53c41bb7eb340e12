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
import org.nstar.engine.distribution.Bins;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;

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

    /** From the Python package scoringrules 0.9.0: crps_quantile, and interval_score for the four central intervals. */
    @ParameterizedTest
    @CsvSource({
        "0.4, 2.370555555555556, 40.3, 36.1, 25.3, 13.9",
        "4.1, 0.315, 8.3, 6.1, 4.3, 1.9",
        "4.7, 0.38166666666666677, 8.3, 6.1, 4.3, 1.9",
        "7.0, 1.0594444444444446, 8.3, 6.1, 6.3, 8.7",
        "12.0, 5.281666666666667, 108.3, 86.1, 56.3, 28.7"
    })
    void theWeightedIntervalScoreAgreesWithScoringrules(
            double outcome, double expected, double of95, double of90, double of80, double of50) {
        List<Double> levels = List.of(0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975);
        Distribution forecast = Distribution.ofQuantiles(levels, List.of(1.2, 1.9, 2.5, 3.4, 4.1, 5.3, 6.8, 8.0, 9.5));
        double asBracherDefinesIt =
                (Math.abs(outcome - 4.1) / 2 + 0.025 * of95 + 0.05 * of90 + 0.1 * of80 + 0.25 * of50) / 4.5;

        assertThat(DistributionScores.quantileLoss(forecast, levels, outcome))
                .isCloseTo(expected, within(1e-12))
                .isCloseTo(asBracherDefinesIt, within(1e-12));
    }

    /** From rps_score of scoringrules 0.9.0. An outcome on an edge falls into the bin above it. */
    @ParameterizedTest
    @CsvSource({"-5, 1.5575", "0, 0.6575", "1.5, 0.1575", "2, 0.5575", "9, 1.4575"})
    void theRankedProbabilityScoreAgreesWithScoringrules(double outcome, double expected) {
        List<Double> edges = List.of(0.0, 1.0, 2.0, 3.0);
        List<Double> percents = List.of(5.0, 20.0, 45.0, 25.0, 5.0);

        assertThat(DistributionScores.rankedProbability(percents, edges, outcome))
                .isCloseTo(expected, within(1e-12));
        assertThat(DistributionScores.rankedProbability(
                        Bins.withOpenEnds(edges).distribution(percents), edges, outcome))
                .isCloseTo(expected, within(1e-8));
    }

    @Test
    void aScoreCardShowsAForecasterWhoIsTooSure() {
        ScoreCard honest = new ScoreCard();
        ScoreCard tooSure = new ScoreCard();
        for (int i = 0; i < 200; i++) {
            double outcome = Levels.normalScore((i + 0.5) / 200);
            honest.add(Distribution.normal(0, 1), Levels.DECILES, List.of(), outcome);
            tooSure.add(Distribution.normal(0, 0.25), Levels.DECILES, List.of(), outcome);
        }

        assertThat(honest.coverage()).isEqualTo(ScoreCard.INTERVALS);
        assertThat(honest.calibration()).isEqualTo(Levels.DECILES);
        assertThat(honest.rankedProbabilityScore()).isNaN();
        assertThat(tooSure.coverage().get(1)).isEqualTo(0.48);
        assertThat(tooSure.calibration().get(0)).isEqualTo(0.26);
        assertThat(tooSure.weightedIntervalScore()).isGreaterThan(honest.weightedIntervalScore());
    }

    @Test
    void aCountThatIsMostlyZeroCanStillBeCalibrated() {
        Distribution sales =
                Distribution.ofQuantiles(Map.of(0.1, -3.0, 0.8, 0.5)).within(new Bounds(0, 1, true));
        ScoreCard card = new ScoreCard();
        for (int outcome : new int[] {0, 0, 0, 0, 1}) {
            card.add(sales, Levels.DECILES, List.of(), outcome);
        }

        assertThat(card.calibration())
                .zipSatisfy(Levels.DECILES, (share, level) -> assertThat(share).isCloseTo(level, within(1e-6)));
    }
}
