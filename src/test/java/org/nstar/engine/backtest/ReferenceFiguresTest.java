package org.nstar.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.backtest.Experiment.Figure;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.paper.MomentEstimator;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.table.Source;
import org.nstar.testing.SharedData;

/** Figures that were computed independently, with NumPy, on the real series and surveys. */
class ReferenceFiguresTest {
    private static final Map<String, Panel> SURVEYS = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "CPIAUCSL, CPI, 1994-12, 2025-03, 122, 1.9320, 1.8127, 1.6022, 1.5095",
        "CPILFESL, CORECPI, 2009-12, 2022-03, 50, 1.1963, 1.0932, 1.2764, 1.2070",
        "PCEPI, PCE, 2009-12, 2022-03, 50, 1.4535, 1.3409, 1.5895, 1.5024",
        "PCEPILFE, COREPCE, 2009-12, 2022-03, 50, 0.9856, 0.8824, 1.1521, 1.0983"
    })
    void theBenchmarksOfTheBacktestMatch(
            String series,
            String survey,
            String from,
            String to,
            int rounds,
            double naive,
            double arma,
            double one,
            double five) {
        BacktestOptions settings = new BacktestOptions(
                Target.LOG_CHANGE,
                12,
                Optional.of(Period.parse(from)),
                Optional.of(Period.parse(to)),
                5,
                1,
                Machines.named("naive"),
                Policies.standard(),
                Optional.empty(),
                1,
                1);

        BacktestResult comparison = new Backtest(
                        Vintages.revised(SharedData.fred(series)), survey(survey), settings, TrainingContext.inMemory())
                .run();

        assertThat(comparison.rounds()).isEqualTo(rounds);
        Map.of("naive", naive, "arma", arma, "always-1", one, "always-5", five)
                .forEach((name, rmse) -> assertThat(
                                comparison.result(name).orElseThrow().rmse())
                        .as(name)
                        .isCloseTo(rmse, within(name.equals("arma") ? 1e-3 : 5e-5)));
    }

    @ParameterizedTest
    @CsvSource({
        "paper, 2006-09, 1.4915, 0.6835, 1.0823",
        "pooled, 2006-09, 1.5279, 1.0286, 1.2668",
        "paper, 2025-03, 2.1203, 1.4657, 1.7907",
        "pooled, 2025-03, 2.3924, 1.9166, 2.0828"
    })
    void bothEstimatorsMatchOnCpiWithTheNaiveMachine(String name, String last, double one, double two, double cross) {
        Series cpi = SharedData.fred("CPIAUCSL");
        MomentEstimator estimator = name.equals("paper") ? MomentEstimator.paper() : MomentEstimator.pooled();

        Timeline.byOrigin(survey("CPI"), cpi)
                .headMap(Period.parse(last), true)
                .forEach((origin, responses) -> estimator.add(
                        responses,
                        Target.LOG_CHANGE.outcome(cpi, origin.minus(12), 12).orElseThrow(),
                        Target.LOG_CHANGE.outcome(cpi, origin, 12).orElseThrow()));

        Moments moments = estimator.moments().orElseThrow();
        assertThat(new double[] {moments.humanVariance(), moments.humanCovariance(), moments.crossCovariance()})
                .containsExactly(new double[] {one, two, cross}, within(5e-5));
    }

    @Test
    void theExperimentMatchesOnLivingstonsConsensus() {
        Panel consensus =
                PanelFiles.readUnconverted(Source.of(SharedData.data("livingston/means.xlsx")), Frequency.MONTHLY, 12);

        Map<String, Double> ours = new Experiment(
                        PaperStudy.CPI_1998, SharedData.fred("CPIAUCSL"), consensus, true, TrainingContext.inMemory())
                .run(1).figures().stream().collect(Collectors.toMap(Figure::name, Figure::ours));

        assertThat(ours).containsEntry("test rounds", 37.0).doesNotContainKey("var_h");
        assertThat(ours.get("ARMA RMSE")).isCloseTo(1.802, within(1e-3));
        assertThat(ours.get("survey RMSE")).isCloseTo(1.270, within(1e-3));
    }

    private static Panel survey(String name) {
        return SURVEYS.computeIfAbsent(
                name,
                unread -> PanelFiles.read(
                        Source.of(SharedData.data("spf/Individual_" + name + ".xlsx")),
                        Frequency.MONTHLY,
                        Target.LOG_CHANGE,
                        12));
    }
}
