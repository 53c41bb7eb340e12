package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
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
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/** The order of steps, and what becomes of a round when one fails or is late. */
@PlatformTest
class WorkflowTest {
    @Inject
    World world;

    @Inject
    Workflow workflow;

    @Inject
    Opening opening;

    @Inject
    QuestionSetup setup;

    @Inject
    Observations observations;

    @Inject
    RoundInputs inputs;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @AfterEach
    void auditHolds() {
        sql.update("drop trigger if exists failing on task");
        world.assertAuditHolds();
    }

    @Test
    void aDecisionWaitsForTheOutcomeThatCameWithItsOwnRelease() {
        Game game = world.question(plan -> {
            plan.policy = World.STORING_HISTORY;
            plan.horizon = 1;
        });
        game.publish();
        Period next = START.plus(1);
        clock.set(World.releaseOf(next));
        observations.record(
                game.question.subject().seriesId(),
                List.of(new Observation(next, World.PRICES.value(next).orElseThrow(), clock.now(), Basis.FETCH)));

        opening.look(game.question.survey().id());
        workflow.decideWaves();
        workflow.advance();

        assertThat(inputs.policyInput(game.round().id()).past())
                .last()
                .satisfies(past -> assertThat(past.outcome()).isPresent());
    }

    @Test
    void aRoundWhoseInvitationsKeepFailingIsStillPublished() {
        Game game = withFailingInvitations();

        clock.set(game.round().publishesAt());
        advanceAfterSeconds(40);
        advanceAfterSeconds(40);

        assertThat(game.round().state()).isEqualTo(State.PUBLISHED);
    }

    @Test
    void invitationsThatGoOutAfterAllLeaveNoProblemBehind() {
        Game game = withFailingInvitations();

        sql.update("drop trigger failing on task");
        advanceAfterSeconds(60);

        assertThat(sql.queryLong("select count(*) from task where state = 'INVITED'"))
                .isEqualTo(3);
        assertThat(game.round().status().problem()).isEmpty();
    }

    @Test
    void anEditMendsARoundThatCouldNotBeDecided() {
        Game game = world.question(plan -> plan.begin = false);
        game.report(START.minus(60), -1);
        assertThat(game.round().status().problem()).isPresent();

        Modelling later = new Modelling("naive", Optional.of(START.minus(59)), List.of(), Modelling.Outside.NONE, 1);
        Terms old = game.question.terms();
        setup.edit(
                Actor.SYSTEM,
                game.question.id(),
                true,
                new Terms(old.title(), "", old.timing(), later, old.hiring(), 0),
                new Budget(dollars(100), Frequency.MONTHLY, false));
        workflow.advance();

        assertThat(game.round().state()).isEqualTo(State.COLLECTING);
        assertThat(game.round().version()).isEqualTo(2);
    }

    @Test
    void aLateOutsideMachineLeavesPeopleHalfOfAShortRound() {
        Game game = world.question(plan -> {
            plan.timing = new Timing(1, OptionalInt.empty(), ZoneOffset.UTC, 1, LocalTime.MIDNIGHT, 0, false, false);
            plan.modelling = new Modelling(
                    "naive", Optional.empty(), List.of(), new Modelling.Outside(List.of("late"), 12, false), 1);
        });

        world.pass(Duration.ofHours(6));

        assertThat(game.round().state()).isEqualTo(State.COLLECTING);
    }

    private Game withFailingInvitations() {
        sql.update(
                "create trigger failing before update on task for each row when (new.state in ('OPEN', 'INVITED') and not new.closed) execute function refuse_change()");
        Game game = world.question(plan -> plan.recruiting = Hiring.Recruiting.INVITATION);
        assertThat(game.round().status().problem()).isPresent();
        return game;
    }

    /** Retries go by the database's clock, which a test cannot move. */
    private void advanceAfterSeconds(int seconds) {
        sql.update("update job set due_at = due_at - make_interval(secs => ?)", seconds);
        workflow.advance();
    }
}
