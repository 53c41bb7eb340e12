package org.nstar.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.backtest.SimulatedWorld.FIRST_ROUND;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.Json;

class BacktestTest {
    private static final SimulatedWorld WORLD = SimulatedWorld.of(1, 60, 0.7, 1);
    private static final Period FROM = FIRST_ROUND.plus(10);

    @Test
    void beatsChanceAndTheMachineWhenTheVarianceIsInformative() {
        BacktestResult comparison =
                SimulatedWorld.of(1, 240, 0.7, 1).backtest(0.5, 8).run();

        Result nstar = comparison.result("nstar").orElseThrow();
        Result random = comparison.result("random").orElseThrow();
        assertThat(random.meanResponses()).isEqualTo(nstar.meanResponses());
        assertThat(nstar.rmse()).isLessThan(0.9 * random.rmse());
        assertThat(random.pValue().orElseThrow()).isLessThan(0.05);
        assertThat(nstar.coverage80()).isBetween(0.74, 0.86);
        // A calibrated normal forecast has an expected score of its deviation over the root of pi.
        assertThat(nstar.crps() * Math.sqrt(Math.PI) / nstar.rmse()).isBetween(0.75, 1.05);
        assertThat(comparison.verdict().get(0)).isEqualTo("People help on this data.");
    }

    @ParameterizedTest
    @CsvSource({"nstar@1, 0.8", "nstar@2, 0.85"})
    void noiseThatDrownsEasyRoundsDoesNotKeepPeopleOutOfHardOnes(String policy, double mostOfMachine) {
        double ratios = 0;
        for (int seed = 1; seed <= 4; seed++) {
            BacktestResult comparison = SimulatedWorld.of(seed, 120, 0.7, 1.5)
                    .backtest(Policies.named(policy), 1, 4)
                    .run();
            ratios += rmse(comparison, "nstar") / rmse(comparison, "machine");
        }

        assertThat(ratios / 4).isLessThan(mostOfMachine);
    }

    @ParameterizedTest
    @CsvSource({"nstar@1, 0.5", "nstar@2, 0.7"})
    void learnsToFollowPeopleWhoAreFarBetterAndNarrowsItsInterval(String policy, double widest) {
        List<ReplayedRound> rounds = SimulatedWorld.of(1, 120, 0.98, 0.1)
                .backtest(Policies.named(policy), 1, 1)
                .replay(0);

        assertThat(rounds.subList(30, 120))
                .filteredOn(round -> !round.responses().isEmpty())
                .hasSizeGreaterThan(80)
                .allSatisfy(round -> {
                    Forecast forecast = round.forecast();
                    assertThat(forecast.machineWeight()).isLessThan(0.15);
                    assertThat((forecast.high() - forecast.mean())
                                    / Math.sqrt(round.input().machine().variance()))
                            .isLessThan(widest);
                });
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 10, 100})
    void stopsPayingACrowdThatIsPureNoise(double noise) {
        double responses = 0;
        for (int seed = 1; seed <= 4; seed++) {
            BacktestResult comparison =
                    SimulatedWorld.of(seed, 120, 0, noise).backtest(2, 3).run();
            responses += comparison.timeline().subList(60, 120).stream()
                    .mapToDouble(BacktestResult.Point::responses)
                    .sum();

            assertThat(rmse(comparison, "nstar")).isLessThan(1.1 * rmse(comparison, "machine"));
        }

        assertThat(responses / (4 * 60)).isLessThan(0.35);
    }

    @Test
    void aCalendarYearsOutcomeIsKnownOnlyFromItsLastQuarter() {
        BacktestOptions nextYear = new BacktestOptions(
                Target.YEAR_GROWTH,
                2,
                Optional.empty(),
                Optional.empty(),
                5,
                1,
                Machines.named("naive"),
                Policies.standard(),
                Optional.empty(),
                1,
                1);
        Backtest backtest =
                new Backtest(Vintages.revised(WORLD.series()), WORLD.panel(), nextYear, TrainingContext.inMemory());

        assertThat(backtest.replay(0))
                .hasSize(55)
                .allSatisfy(round -> assertThat(round.input().past())
                        .isNotEmpty()
                        .allSatisfy(past -> {
                            Period due = Period.quarter(past.origin().plus(1).calendarYear() + 1, 4);
                            assertThat(past.outcome().isPresent())
                                    .isEqualTo(!due.isAfter(round.input().origin()));
                        }));
        assertThat(backtest.run().summary()).contains("year growth 2 calendar years ahead");
    }

    @Test
    void saysPlainlyWhenPeopleDoNotHelp() {
        assertThat(SimulatedWorld.of(1, 80, 0, 10).backtest(1, 5).run().verdict())
                .startsWith("People do not help on this data.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 1, 2.5})
    void spendNeverRunsAheadOfTheBudget(double budget) {
        for (int draw = 0; draw < 5; draw++) {
            int spent = 0;
            int rounds = 0;
            for (ReplayedRound round : WORLD.backtest(budget, 1).replay(draw)) {
                spent += round.responses().size();
                assertThat((double) spent).isLessThanOrEqualTo(budget * ++rounds + 1e-9);
            }
            assertThat((double) spent).isGreaterThanOrEqualTo(0.5 * budget * rounds);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nstar", "paper", "fixed(n=2)+inverse-mse"})
    void changingEveryValueAfterAnOriginChangesNothingDecidedByThen(String policy) {
        Period origin = FROM.plus(20);
        Map<Period, Double> values = WORLD.series().toMap();
        values.replaceAll((period, value) -> period.isAfter(origin) ? 999.0 + period.index() % 7 : value);
        Panel otherPanel = new Panel(
                WORLD.panel().entries().stream()
                        .map(e -> e.origin().isAfter(origin) ? new Panel.Entry(e.origin(), e.forecaster(), 9) : e)
                        .toList(),
                List.of());

        List<ReplayedRound> real = yearAhead(Vintages.revised(WORLD.series()), WORLD.panel(), policy)
                .replay(0);
        List<ReplayedRound> changed = yearAhead(Vintages.revised(Series.of(values)), otherPanel, policy)
                .replay(0);

        assertThat(changed.subList(0, 21)).isEqualTo(real.subList(0, 21));
        assertThat(changed.get(21).forecast()).isNotEqualTo(real.get(21).forecast());
    }

    @Test
    void aPolicyKnowsTheHistoryWhatItBoughtAndOnlyOutcomesThatWereIn() {
        List<ReplayedRound> rounds = yearAhead(Vintages.revised(WORLD.series()), WORLD.panel(), "nstar")
                .replay(0);

        List<PastRound> past = rounds.get(20).input().past();

        assertThat(past).hasSize(40 + 20);
        assertThat(past.subList(0, 30)).allMatch(round -> round.responses().isEmpty() && round.chance() == 0);
        assertThat(past.subList(30, 40)).allMatch(round -> round.responses().size() == 8 && round.chance() == 1);
        assertThat(past.subList(40, 60).stream().map(PastRound::responses))
                .isEqualTo(
                        rounds.stream().limit(20).map(ReplayedRound::responses).toList());
        assertThat(past.subList(0, 57)).allMatch(round -> round.outcome().isPresent());
        assertThat(past.subList(57, 60)).allMatch(round -> round.outcome().isEmpty());
    }

    @Test
    void withVintagesLaterRevisionsChangeNeitherDecisionsNorScores() {
        List<Series> releases = new ArrayList<>();
        for (Period last = FIRST_ROUND; !last.isAfter(WORLD.series().last()); last = last.plus(1)) {
            releases.add(WORLD.series().upTo(last));
        }
        Map<Period, Double> revised = WORLD.series().toMap();
        revised.replaceAll((period, value) -> value + period.index() % 5);
        releases.add(Series.of(revised));

        BacktestResult realTime =
                yearAhead(new Vintages(releases), WORLD.panel(), "nstar").run();
        BacktestResult unrevised = yearAhead(Vintages.revised(WORLD.series()), WORLD.panel(), "nstar")
                .run();

        assertThat(realTime.results()).isEqualTo(unrevised.results());
        assertThat(realTime.notes()).anyMatch(note -> note.contains("the first release on file of its origin"));
        assertThat(unrevised.notes()).anyMatch(note -> note.contains("ran on revised data"));
    }

    @Test
    void peopleAloneAreScoredAsTheMeanOverEveryPossibleDraw() {
        double[] values = {1, 2, 4, 9};
        List<PoolResponse> given = new ArrayList<>();
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            given.add(new PoolResponse("person " + i, "panel", values[i]));
            for (int j = 0; j < i; j++) {
                squares += Math.pow((values[i] + values[j]) / 2 - 3, 2);
            }
        }
        Timeline.Round round = new Timeline.Round(FROM, given, OptionalDouble.of(3));

        assertThat(PeopleAlone.expectedSquaredError(round, 2)).isCloseTo(squares / 6, within(1e-12));
        assertThat(PeopleAlone.expectedSquaredError(round, 5)).isEqualTo(1);
    }

    @Test
    void givesTheSameResultAgainAndAfterATripThroughJson() {
        BacktestResult comparison = WORLD.backtest(1, 25).run();

        assertThat(comparison.results())
                .extracting(Result::name)
                .startsWith("nstar", "random", "paper", "machine", "arma", "naive", "always-1")
                .endsWith("always-5");
        assertThat(Json.read(Json.write(comparison), BacktestResult.class))
                .isEqualTo(WORLD.backtest(1, 25).run());
    }

    @Test
    void refusesAPanelWhoseOutcomesTheSeriesLacks() {
        Vintages tooShort = Vintages.revised(WORLD.series().upTo(FROM));

        assertThatThrownBy(() -> yearAhead(tooShort, WORLD.panel(), "nstar"))
                .hasMessageContainingAll("No round from 1917Q3", "to 1917Q3", "4 quarters after it");
    }

    private static double rmse(BacktestResult comparison, String name) {
        return comparison.result(name).orElseThrow().rmse();
    }

    private static Backtest yearAhead(Vintages vintages, Panel panel, String policy) {
        BacktestOptions settings = new BacktestOptions(
                Target.CHANGE,
                4,
                Optional.of(FROM),
                Optional.empty(),
                5,
                1,
                Machines.named("arma"),
                Policies.named(policy),
                Optional.empty(),
                2,
                7);
        return new Backtest(vintages, panel, settings, TrainingContext.inMemory());
    }
}
