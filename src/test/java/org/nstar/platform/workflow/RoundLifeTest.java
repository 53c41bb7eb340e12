package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.Note;
import org.nstar.engine.machine.OutsidePrediction;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.AtOnce;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class RoundLifeTest {
    @Inject
    World world;

    @Inject
    Workflow workflow;

    @Inject
    Publishing publishing;

    @Inject
    Questions questions;

    @Inject
    Tasks tasks;

    @Inject
    Responses responses;

    @Inject
    Balances balances;

    @Inject
    RoundInputs inputs;

    @Inject
    KnownData known;

    @Inject
    OutsidePredictions outside;

    @Inject
    Installation installation;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @Inject
    StoredModels models;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aRoundRunsFromReleaseToOutcomeWithNobodyPresent() {
        Game game = world.question(plan -> {
            plan.policy = World.STORING_HISTORY;
            plan.horizon = 1;
        });
        assertThat(game.round().state()).isEqualTo(State.COLLECTING);
        assertThat(balances.of(game.question).reserved()).isEqualTo(dollars(6));

        game.answer(0, 0.2);
        game.answer(1, 0.3);
        Round published = game.publish();
        assertThat(published.state()).isEqualTo(State.PUBLISHED);
        assertThat(published.published().orElseThrow().responses()).isEqualTo(2);
        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 4, 0, 0));

        game.release(START.plus(1));
        assertThat(game.round(START).outcome())
                .isEqualTo(game.question.subject().target().outcome(World.PRICES, START, 1));
        assertThat(inputs.policyInput(game.round().id()).past()).last().satisfies(past -> {
            assertThat(past.responses()).hasSize(2);
            assertThat(past.outcome()).isEqualTo(game.round(START).outcome());
        });
    }

    @Test
    void withNobodyAskedItOpensNoTaskAndStillPublishesOnTime() {
        Game game = world.question(plan -> plan.policy = "fixed(n=0)");

        assertThat(game.round().state()).isEqualTo(State.CLOSED);
        assertThat(game.round().forPublic().decided()).isEmpty();
        assertThat(tasks.ofRound(game.round().id())).isEmpty();
        Round published = game.publish();
        assertThat(published.published().orElseThrow().forecast().mean())
                .isEqualTo(published.decided().orElseThrow().machine().mean());
        assertThat(sql.queryLong("select count(*) from ledger_entry")).isZero();
    }

    @Test
    void aNewQuestionGetsOneRoundAMonthWithinBudgetThroughARevisionABackfillAndAGap() {
        Period missing = START.plus(20);
        Period late = START.plus(8);
        Game game = world.question(plan -> {
            plan.policy = "nstar";
            plan.modelling = Modelling.of("arma");
            plan.budget = new Budget(dollars(6), Frequency.QUARTERLY, true);
        });
        for (Period month = START.plus(1); month.isBefore(START.plus(36)); month = month.plus(1)) {
            if (game.round().published().isEmpty()) {
                game.fill();
                game.publish();
            }
            if (month.equals(START.plus(5))) {
                game.report(START.plus(2), World.PRICES.value(START.plus(2)).orElseThrow() + 0.1);
                game.report(World.PRICES.first().minus(1), 99.9);
            }
            if (month.equals(late.plus(3))) {
                game.report(late, World.PRICES.value(late).orElseThrow());
            }
            if (!month.equals(missing) && !month.equals(late)) {
                game.release(month);
            }
            long quarters = Period.containing(Frequency.QUARTERLY, month.plus(1).firstDay())
                    .periodsSince(Period.quarter(2019, 4));
            assertThat(game.spent()).isLessThanOrEqualTo(dollars(6).times(quarters));
        }

        List<Round> rounds = game.rounds();
        assertThat(rounds).extracting(Round::origin).doesNotHaveDuplicates().hasSize(36);
        assertThat(rounds)
                .filteredOn(round -> round.state() == State.SKIPPED)
                .extracting(Round::origin)
                .containsExactly(missing, late);
        assertThat(rounds).filteredOn(round -> round.state() == State.RESOLVED).hasSize(22);
        assertThat(game.spent()).isGreaterThan(dollars(20));
        assertThat(game.round(START)
                        .decided()
                        .orElseThrow()
                        .decision()
                        .hires()
                        .get(0)
                        .estimate()
                        .onPrior())
                .isTrue();
    }

    @Test
    void severalNodesAdvancingAtOnceDoEachStepOnce() throws Exception {
        Game game = world.question(plan -> plan.begin = false);

        AtOnce.run(6, node -> workflow.advance());
        assertThat(game.rounds()).hasSize(1);
        assertThat(tasks.ofRound(game.round().id())).hasSize(3);

        game.answer(0, 2);
        clock.set(game.round().publishesAt());
        AtOnce.run(6, node -> workflow.advance());
        assertThat(game.round().state()).isEqualTo(State.PUBLISHED);
        assertThat(balances.of(game.question).reserved()).isEqualTo(dollars(0));
    }

    @Test
    void afterDowntimeItPaysOnlyForTheLatestPeriod() {
        Game game = world.question(plan -> plan.horizon = 1);
        Service.pause("Nothing is decided meanwhile");
        game.release(START.plus(1));
        game.release(START.plus(2));
        game.release(START.plus(4));
        installation.resume(Actor.SYSTEM);
        workflow.advance();

        assertThat(game.rounds())
                .extracting(Round::state)
                .containsExactly(State.COLLECTING, State.SKIPPED, State.SKIPPED, State.SKIPPED, State.RESOLVED);
        assertThat(sql.queryLong("select count(*) from task")).isEqualTo(6);
    }

    @Test
    void aRoundEndsAtOnceWhenItsOutcomeComesOutEarly() {
        Game game = world.question(plan -> plan.horizon = 1);
        long first = game.round().id();
        world.pass(Duration.ofDays(1));

        game.report(START.plus(1), 130);

        assertThat(game.round(START).state()).isEqualTo(State.RESOLVED);
        assertThat(tasks.ofRound(first)).allMatch(task -> task.closed());
    }

    @Test
    void aScheduleOpensRoundsAndSkipsThoseWithNothingNew() {
        Game game = world.question(plan ->
                plan.timing = new Timing(1, OptionalInt.of(20), ZoneOffset.UTC, 5, LocalTime.NOON, 0, false, false));
        assertThat(game.rounds()).isEmpty();

        world.pass(Duration.ofDays(8));
        assertThat(game.round().origin()).isEqualTo(START);
        assertThat(game.round().closesAt()).hasToString("2020-02-25T12:00:00Z");

        world.pass(Duration.ofDays(30));
        assertThat(game.round().remark()).contains("Nothing new had been published since the last round.");
    }

    @Test
    void aFullRoundClosesEarlyAndAnExcludedResponseKeepsItsFee() {
        Game game = world.question(plan ->
                plan.timing = new Timing(1, OptionalInt.empty(), ZoneOffset.UTC, 5, LocalTime.NOON, 6, true, false));
        game.fill();
        workflow.advance();
        Round closed = game.round();
        assertThat(closed.state()).isEqualTo(State.CLOSED);
        assertThat(closed.publishesAt()).isEqualTo(clock.now().plus(Duration.ofHours(6)));

        long response = responses.ofRound(closed.id()).get(0).id();
        publishing.exclude(Actor.SYSTEM, closed.id(), response, "Copied from a newspaper");

        assertThat(game.publish().published().orElseThrow().responses()).isEqualTo(2);
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(6));
        assertThatThrownBy(() -> publishing.include(Actor.SYSTEM, closed.id(), response))
                .hasMessageContaining("this one is published");
    }

    @Test
    void anEditReachesOnlyLaterRoundsAndANewMachineIsJudgedByItsHindcasts() {
        Game game = world.question(plan -> plan.policy = World.STORING_HISTORY);
        Terms old = game.question.terms();
        questions.edit(
                Actor.SYSTEM,
                game.question.id(),
                true,
                new Terms(old.title(), "", old.timing(), Modelling.of("arma"), old.hiring(), 0));
        game.play(1);

        Round first = game.round(START);
        assertThat(first.decided().orElseThrow().machine().machine()).isEqualTo("naive@1");
        assertThat(game.round().decided().orElseThrow().machine().machine()).isEqualTo("arma@1");
        assertThat(inputs.policyInput(game.round().id()).past()).last().satisfies(past -> {
            assertThat(past.responses()).hasSize(3);
            assertThat(past.machineMean())
                    .isNotEqualTo(first.decided().orElseThrow().machine().mean());
        });
    }

    @Test
    void aPausedQuestionFinishesItsRoundAndOpensNoOther() {
        Game game = world.question();
        questions.setState(Actor.SYSTEM, game.question.id(), Question.State.PAUSED);
        game.play(1);
        game.release(START.plus(2));
        assertThat(game.rounds()).extracting(Round::state).containsExactly(State.PUBLISHED);

        questions.setState(Actor.SYSTEM, game.question.id(), Question.State.ACTIVE);
        workflow.advance();
        assertThat(game.rounds()).extracting(Round::origin).containsExactly(START.plus(2), START);
    }

    @Test
    void aRoundWaitsForOutsideMachinesAndNamesOneThatIsLate() {
        Game game = world.question(plan -> plan.modelling = new Modelling(
                "naive", Optional.empty(), List.of(), new Modelling.Outside(List.of("bvar", "r-ets"), 6, true), 1));
        outside.post(game.round().id(), "bvar", OutsidePrediction.of("bvar", 3.5, 0.8));
        world.pass(Duration.ofHours(5));
        assertThat(game.round().state()).isEqualTo(State.PENDING);

        world.pass(Duration.ofHours(1));

        assertThat(game.round().decided().orElseThrow().machine()).satisfies(machine -> {
            assertThat(machine.mean()).isEqualTo(3.5);
            assertThat(machine.notes())
                    .map(Note::toString)
                    .contains("The outside machine r-ets was late, so the round went on without it.");
        });
        assertThatThrownBy(() -> outside.post(game.round().id(), "r-ets", OutsidePrediction.of("r-ets", 1, 1)))
                .hasMessageContaining("too late");
    }

    @Test
    void aTrainedNetworkIsStoredWithItsProvenance() {
        Game game = world.question(plan -> plan.modelling = Modelling.of("lstm(epochs=5)"));

        Prediction machine = game.round().decided().orElseThrow().machine();

        assertThat(machine.machine()).isEqualTo("lstm(epochs=5)@1");
        assertThat(machine.variance()).isPositive();
        assertThat(models.find(machine.models().get(0)).orElseThrow().provenance())
                .containsKey("seed");
    }

    @Test
    void oneBrokenQuestionHoldsUpNoOther() {
        Game broken = world.question(plan -> {
            plan.title = "Broken";
            plan.begin = false;
        });
        broken.report(START.minus(3), 120);
        clock.set(World.releaseOf(START.plus(1)));
        broken.report(START.plus(1), -1);
        Game sound = world.question(plan -> plan.start = START.plus(1));

        assertThat(broken.round().state()).isEqualTo(State.PENDING);
        assertThat(broken.round().status().problem()).isPresent();
        assertThat(sound.round().state()).isEqualTo(State.COLLECTING);
        world.pass(Duration.ofDays(6));
        assertThat(broken.round().state()).isEqualTo(State.SKIPPED);
    }

    @Test
    void whatIsReleasedAfterARoundOpensNeverReachesIt() {
        Game game = world.question(plan -> plan.modelling = new Modelling(
                "naive", Optional.empty(), List.of(), new Modelling.Outside(List.of("late"), 6, false), 1));
        world.pass(Duration.ofHours(1));
        game.report(START, 999);
        game.report(START.plus(1), 999);
        world.pass(Duration.ofHours(5));

        assertThat(known.forecastInput(game.question, game.round(START)).history())
                .isEqualTo(World.PRICES.upTo(START));
    }
}
