package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nstar.engine.backtest.Backtest;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.backtest.ReplayedRound;
import org.nstar.engine.backtest.Vintages;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class OneEngineTest {
    private static final int HORIZON = 3;
    private static final int PEOPLE = 5;
    private static final Period LAST = World.START.plus(23);

    @Inject
    World world;

    @Inject
    Workflow workflow;

    @Inject
    Panels panels;

    @Test
    void theLiveServiceAndTheBacktestDecideAndPublishAlike() {
        List<Panel.Entry> crowd = crowd();
        BacktestOptions settings = new BacktestOptions(
                Target.LOG_CHANGE,
                HORIZON,
                Optional.of(World.START),
                Optional.of(LAST),
                PEOPLE,
                0.5,
                Machines.named("arma"),
                Policies.standard(),
                Optional.empty(),
                1,
                1);
        List<ReplayedRound> replayed = new Backtest(
                        Vintages.revised(World.PRICES),
                        new Panel(crowd, List.of()),
                        settings,
                        TrainingContext.inMemory())
                .replay(0);

        Game game = world.question(plan -> {
            plan.horizon = HORIZON;
            plan.modelling = Modelling.of("arma");
            plan.policy = "nstar";
            plan.budget = new Budget(dollars(1), Frequency.MONTHLY, true);
            plan.begin = false;
        });
        List<Panel.Entry> history = crowd.stream()
                .filter(entry -> entry.origin().isBefore(World.START))
                .toList();
        panels.replace(Actor.SYSTEM, game.question, game.poolId, new Panel(history, List.of()), "simulated.csv");
        workflow.advance();

        for (ReplayedRound expected : replayed) {
            Round live = game.round();
            assertThat(live.origin()).isEqualTo(expected.input().origin());
            assertThat(live.decided().orElseThrow().decision().n())
                    .isEqualTo(expected.decision().n());
            for (PoolResponse answer : expected.responses()) {
                game.answer(Integer.parseInt(answer.forecaster()), Target.LOG_CHANGE.toAsked(answer.value()));
            }
            Forecast forecast = game.publish().published().orElseThrow().forecast();
            assertThat(forecast.mean()).isCloseTo(expected.forecast().mean(), within(1e-6));
            assertThat(forecast.high()).isCloseTo(expected.forecast().high(), within(1e-6));
            game.release(live.origin().plus(1));
        }
        assertThat(replayed)
                .hasSize(24)
                .extracting(round -> round.decision().n())
                .contains(0, 1);
    }

    private static List<Panel.Entry> crowd() {
        Random random = new Random(3);
        List<Panel.Entry> entries = new ArrayList<>();
        for (Period origin = World.START.minus(30); !origin.isAfter(LAST); origin = origin.plus(1)) {
            double shared =
                    Target.LOG_CHANGE.outcome(World.PRICES, origin, HORIZON).orElseThrow()
                            + 0.15 * random.nextGaussian();
            for (int person = 0; person < PEOPLE; person++) {
                entries.add(new Panel.Entry(origin, Integer.toString(person), shared + 0.25 * random.nextGaussian()));
            }
        }
        return entries;
    }
}
