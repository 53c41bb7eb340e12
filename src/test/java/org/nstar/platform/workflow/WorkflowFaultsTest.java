package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.AtOnce;
import org.nstar.testing.Payday;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/** Clocks that differ, nodes that die, heavy work and held locks. */
@PlatformTest
class WorkflowFaultsTest {
    private static final String HEAVY = "lstm(layers=4,width=128,epochs=2000)";

    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    Workflow workflow;

    @Inject
    QuestionSetup setup;

    @Inject
    Observations observations;

    @Inject
    OutsidePredictions outside;

    @Inject
    RoundInputs inputs;

    @Inject
    KnownData known;

    @Inject
    Funds funds;

    @Inject
    Budgets budgets;

    @Inject
    Balances balances;

    @Inject
    Payouts payouts;

    @Inject
    Jobs jobs;

    @Inject
    Sql sql;

    @Inject
    ProductClock clock;

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void auditHolds() throws InterruptedException {
        threads.shutdownNow();
        assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        world.assertAuditHolds();
    }

    @Test
    void aReleaseStampedByAClockThatIsAheadIsNotLost() {
        Game game = world.question();
        game.publish();
        Instant release = World.releaseOf(START.plus(1));
        clock.set(release);
        record(game, START.plus(1));

        world.goTo(release.minusSeconds(2));
        world.goTo(release);

        assertThat(game.round().origin()).isEqualTo(START.plus(1));
    }

    @Test
    void theBuiltInMachineDoesNotInheritTheErrorsOfAnOutsideOne() {
        Game game = world.question(plan -> {
            plan.policy = World.STORING_HISTORY;
            plan.horizon = 1;
            plan.modelling = new Modelling(
                    "naive", Optional.empty(), List.of(), new Modelling.Outside(List.of("wild"), 1, false), 1);
        });
        outside.post(game.round().id(), "wild", new Prediction(500, 1, "wild"));
        workflow.advance();
        assertThat(game.publish().decided().orElseThrow().machine().mean()).isGreaterThan(200);

        edit(game, Modelling.of("naive"));
        game.release(START.plus(1));

        assertThat(inputs.policyInput(game.round().id()).past()).last().satisfies(past -> {
            assertThat(past.origin()).isEqualTo(START);
            assertThat(past.machineMean()).isBetween(-2.0, 2.0);
        });
    }

    @Test
    void aTrainingThatKeepsEndingItsNodeIsGivenUpUntilAnEdit() {
        Game game = pending("naive");
        for (int crash = 0; crash < Lease.MOST_CRASHES; crash++) {
            assertThat(jobs.begin(Agenda.DECIDING, game.round().waveId())).isPresent();
            sql.update("update job set leased_until = now()");
        }

        workflow.advance();
        workflow.advance();
        assertThat(game.round().status().problem().orElseThrow()).contains("has given up");

        edit(game, Modelling.of("naive"));
        workflow.advance();
        assertThat(game.round().state()).isEqualTo(State.COLLECTING);
    }

    @Test
    void heavyTrainingSaysWhatItDoesHoldsUpNoQuickRoundAndStopsOnAnEditOrArchiving() throws Exception {
        Game edited = pending(HEAVY);
        Game archived = pending(HEAVY);
        Game quick = pending("naive");

        List<Future<Boolean>> workers =
                List.of(threads.submit(workflow::decideWaves), threads.submit(workflow::decideWaves));

        await().atMost(Duration.ofMinutes(2)).until(() -> quick.round().state() == State.COLLECTING);
        assertThat(Stream.of(edited, archived)
                        .map(game ->
                                game.round().status().training().orElseThrow().step()))
                .containsOnlyOnce("Waiting for another training to end")
                .anyMatch(step -> step.startsWith("Training"));

        edit(edited, Modelling.of("naive"));
        setup.setState(Actor.SYSTEM, archived.question, Question.State.ARCHIVED);
        for (Future<Boolean> worker : workers) {
            worker.get(2, TimeUnit.MINUTES);
        }
        workflow.advance();

        assertThat(edited.round().decided().orElseThrow().machine().machine()).isEqualTo("naive@1");
        assertThat(archived.round().state()).isEqualTo(State.SKIPPED);
    }

    @Test
    void aPayoutRunOrAnotherFundHoldsUpNoDeadlineAndNoDecision() throws Exception {
        Game owing = payday.threeOwed();
        Game other = world.question(plan -> {
            plan.title = "Another fund";
            plan.horizon = 1;
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.ZERO);
        });
        other.fill();

        QuarkusTransaction.begin();
        try {
            payouts.prepare(Actor.SYSTEM, Method.PAYPAL, dollars(0));
            funds.lock(owing.question.fund());
            funds.lockDrawing(owing.question.fund());
            threads.submit(() -> {
                        other.publish();
                        other.release(START.plus(1));
                    })
                    .get(1, TimeUnit.MINUTES);
        } finally {
            QuarkusTransaction.rollback();
        }

        assertThat(owing.round().state()).isEqualTo(State.PUBLISHED);
        assertThat(other.rounds()).extracting(Round::state).containsExactly(State.COLLECTING, State.RESOLVED);
    }

    @Test
    void fundsThatAreDecidedAtOnceUseTheInstallationsCapExactly() throws Exception {
        for (int i = 0; i < 8; i++) {
            pending("naive");
        }
        budgets.setForInstallation(Actor.SYSTEM, new Budget(dollars(20), Frequency.MONTHLY, false));

        AtOnce.run(4, node -> workflow.decideWaves());

        assertThat(sql.exists("select from round where decided_at is null")).isFalse();
        assertThat(balances.ofInstallation(dollars(0).currency()).reserved()).isEqualTo(dollars(20));
    }

    @Test
    void noResponseIsTakenOnceTheOutcomeIsStored() {
        Game game = world.question(plan -> plan.horizon = 1);
        record(game, START.plus(1));

        assertThatThrownBy(() -> game.answer(0, 0.2)).hasMessageContaining("has closed");
    }

    @Test
    void aBackfillDoesNotChangeTheHistoryOfAnOpenTask() {
        Game game = world.question();
        Period earlier = World.PRICES.first().minus(1);

        observations.record(
                game.question.subject().seriesId(),
                List.of(new Observation(earlier, 99, World.releaseOf(earlier), Basis.VINTAGE)));

        assertThat(observations
                        .asOf(game.question.subject().seriesId(), game.round().openedAt())
                        .orElseThrow()
                        .first())
                .isEqualTo(earlier);
        assertThat(known.history(game.question, game.round())).isEqualTo(World.PRICES.upTo(START));
    }

    private Game pending(String machine) {
        Game game = world.question(plan -> {
            plan.title = "Simulated " + UUID.randomUUID();
            plan.modelling =
                    new Modelling(machine, Optional.empty(), List.of(), Modelling.Outside.NONE, plan.title.hashCode());
            plan.begin = false;
        });
        workflow.doQuickSteps();
        return game;
    }

    private void record(Game game, Period period) {
        observations.record(
                game.question.subject().seriesId(),
                List.of(new Observation(period, World.PRICES.value(period).orElseThrow(), clock.now(), Basis.FETCH)));
    }

    private void edit(Game game, Modelling modelling) {
        Terms old = game.question.terms();
        setup.edit(
                Actor.SYSTEM,
                game.question.id(),
                true,
                new Terms(old.title(), "", old.timing(), modelling, old.hiring(), 0),
                new Budget(dollars(100), Frequency.MONTHLY, false));
    }
}
