package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.START;

import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/** The series ends in January 2020, and each question asks for February. */
@PlatformTest
class StaleSeriesTest {
    private static final Instant FEBRUARY_IS_DUE = Instant.parse("2020-03-31T00:00:00Z");
    private static final Timing ON_RELEASE = Timing.usual(ZoneOffset.UTC);

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Sql sql;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aRoundWhoseAnswerIsDueIsSkippedAndTheOperatorIsToldUntilTheSeriesCatchesUp() {
        Game game = beginAt(FEBRUARY_IS_DUE, ON_RELEASE);

        assertThat(game.round().state()).isEqualTo(State.SKIPPED);
        assertThat(sql.exists("select from ledger_entry")).isFalse();
        assertThat(page("/operator/rounds/" + game.round().id()))
                .contains("for February 2020, should be public already. Nobody was asked or paid.");
        assertThat(page("/operator")).contains("Cannot open rounds", "Add the newer values");

        game.report(START, 140);
        assertThat(page("/operator")).contains("Cannot open rounds");

        game.report(START.plus(1), 141);
        assertThat(game.round().state()).isEqualTo(State.COLLECTING);
        assertThat(page("/operator")).doesNotContain("Cannot open rounds");
    }

    @Test
    void aQuestionShowsWhyItsRoundWasSkippedAndMissesNoSlotBeforeItsFirstRound() {
        Game game = beginAt(World.releaseOf(START.plus(6)), ON_RELEASE);
        assertThat(page("/operator/questions/" + game.question.key())).contains("Nobody was asked or paid.");

        game.release(START.plus(6));

        assertThat(game.rounds()).map(Round::state).containsExactly(State.COLLECTING, State.SKIPPED);
    }

    @Test
    void aScheduledRoundIsSkippedToo() {
        Game game = beginAt(
                Instant.parse("2020-04-02T08:00:00Z"),
                new Timing(1, OptionalInt.of(2), ZoneOffset.UTC, 5, LocalTime.NOON, 0, false, false));

        assertThat(game.round().state()).isEqualTo(State.SKIPPED);
        assertThat(game.round().remark().orElseThrow()).contains("should be public already");
    }

    @Test
    void aNowcastHiresAndClosesWhenItsAnswerFallsDue() {
        Game game = beginAt(FEBRUARY_IS_DUE.minus(Duration.ofDays(2)), ON_RELEASE);
        game.answer(0, 0.2);

        world.goTo(FEBRUARY_IS_DUE);

        assertThat(game.round().state()).isEqualTo(State.PUBLISHED);
        assertThat(game.round().published().orElseThrow().responses()).isOne();
    }

    private Game beginAt(Instant now, Timing timing) {
        Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.timing = timing;
            plan.begin = false;
        });
        world.goTo(now);
        return game;
    }

    private String page(String path) {
        return people.as(people.operator()).get(path).asString();
    }
}
