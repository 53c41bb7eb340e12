package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.round.Explanation;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;
import org.nstar.testing.World.Plan;

/** Questions unlike monthly inflation with money to spare. */
@PlatformTest
class OddQuestionsTest {
    private static final int ROUNDS = 5;

    @Inject
    World world;

    @Inject
    Workflow workflow;

    @Inject
    QuestionSetup setup;

    @Inject
    Panels panels;

    @Inject
    Observations observations;

    @Inject
    RoundInputs inputs;

    @Inject
    Balances balances;

    @Inject
    ProductClock clock;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @ParameterizedTest
    @CsvSource({"2016-W01, LEVEL, 150", "1990Q1, PERCENT_CHANGE, 80", "1990, CHANGE, 25", "2019-01, LOG_CHANGE, 12"})
    void anyFrequencyTargetAndLengthRunsToItsOutcomes(String first, Target target, int known) {
        Game game = played(plan -> {
            plan.series = Series.of(Period.parse(first), Arrays.copyOf(World.PRICES.toArray(), known + ROUNDS + 1));
            plan.start = plan.series.first().plus(known);
            plan.target = target;
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.TEN);
        });

        assertThat(balances.of(game.question).owed()).isGreaterThan(dollars(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nstar", "paper"})
    void aConstantSeriesIsForecastToStayAsItIs(String policy) {
        double[] values = new double[World.PRICES.length()];
        Arrays.fill(values, 5);
        Game game = played(plan -> {
            plan.series = Series.of(World.PRICES.first(), values);
            plan.target = Target.LEVEL;
            plan.policy = policy;
        });

        assertThat(game.publish().published().orElseThrow().forecast().mean()).isCloseTo(5, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "2, false"})
    void withNoBudgetOnlyVolunteersAreAsked(double fee, boolean asks) {
        Game game = played(plan -> {
            plan.pay = Pay.flat(dollars(fee));
            plan.budget = new Budget(dollars(0), Frequency.MONTHLY, false);
        });

        assertThat(game.round(START).decided().orElseThrow().decision().n() > 0).isEqualTo(asks);
        assertThat(game.spent()).isEqualTo(dollars(0));
    }

    @Test
    void aQuestionWithNoPoolsSaysThatItAsksNobody() {
        Game game = world.question(plan -> plan.begin = false);
        Terms old = game.question.terms();
        setup.edit(
                Actor.SYSTEM,
                game.question.id(),
                true,
                new Terms(old.title(), "", old.timing(), old.modelling(), Hiring.usual(0, List.of()), 0),
                new Budget(dollars(0), Frequency.MONTHLY, false));
        workflow.advance();

        assertThat(Explanation.of(game.publish().decided().orElseThrow(), Optional.empty()))
                .endsWith("The question asks nobody.");
    }

    @Test
    void theEvidenceOfALevelFollowsItsSeriesToANewBase() {
        Game game = world.question(plan -> {
            plan.policy = World.STORING_HISTORY;
            plan.target = Target.LEVEL;
            plan.horizon = 1;
        });
        Period imported = START.minus(6);
        panels.replace(
                Actor.SYSTEM,
                game.question,
                game.poolId,
                new Panel(
                        List.of(new Panel.Entry(
                                imported, "7", World.PRICES.value(imported).orElseThrow())),
                        List.of()),
                "simulated.csv");
        game.play(2);
        game.publish();
        List<PastRound> before = inputs.policyInput(game.round().id()).past();

        Period next = START.plus(3);
        clock.set(World.releaseOf(next));
        observations.record(
                game.question.subject().seriesId(),
                World.PRICES.upTo(next).toMap().entrySet().stream()
                        .map(old -> new Observation(old.getKey(), old.getValue() / 2, clock.now(), Basis.FETCH))
                        .toList());
        workflow.advance();

        List<PastRound> after = inputs.policyInput(game.round().id()).past();
        assertThat(before).filteredOn(past -> !past.responses().isEmpty()).hasSize(3);
        for (int i = 0; i < before.size(); i++) {
            assertThat(numbers(after.get(i), 2))
                    .as(before.get(i).origin().toString())
                    .containsExactly(numbers(before.get(i), 1), within(1e-6));
        }
    }

    private static double[] numbers(PastRound past, double factor) {
        return Arrays.stream(new double[] {
                    past.machineMean(),
                    Math.sqrt(past.machineVariance()),
                    past.outcome().orElseThrow(),
                    past.published().orElse(0),
                    past.responses().stream()
                            .mapToDouble(answer -> answer.value())
                            .sum()
                })
                .map(number -> number * factor)
                .toArray();
    }

    private Game played(Consumer<Plan> changes) {
        Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.policy = "nstar";
            plan.modelling = Modelling.of("arma");
            changes.accept(plan);
        });
        for (int i = 0; i < ROUNDS; i++) {
            assertThat(game.round().status().problem()).isEmpty();
            game.play(1);
        }
        assertThat(game.rounds())
                .filteredOn(round -> round.state() == Round.State.RESOLVED)
                .hasSize(ROUNDS);
        return game;
    }
}
