package org.nstar.platform.forecasting.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.lifecycle.Profiles;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class LeaderboardTest {
    @Inject
    World world;

    @Inject
    Profiles profiles;

    @Inject
    Leaderboard leaderboard;

    @Inject
    Outcomes outcomes;

    @Test
    void ranksThoseWhoAskedOnSharedRoundsAlone() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        list(game, 0, "Ann");
        list(game, 1, "Bo");
        list(game, 3, "Loner");
        // Outcomes are near 0.2. Ann beats both others twice and ties with Bo for last once; the third is unlisted.
        play(game, 0, 1, 5, 9);
        play(game, 0, 1, 5, 9);
        play(game, 0, 5, 5, 1);
        for (int round = 0; round < Leaderboard.FEWEST_ROUNDS; round++) {
            play(game, 3, 0.2);
        }

        assertThat(leaderboard.seenBy(game.people.get(1)))
                .extracting(
                        Leaderboard.Standing::name,
                        Leaderboard.Standing::rounds,
                        standing -> Math.round(1000 * standing.beaten()),
                        Leaderboard.Standing::isReader)
                .containsExactly(tuple("Ann", 3, 750L, false), tuple("Bo", 3, 417L, true));
    }

    @Test
    void responsesThatMissByAsMuchInTheTypedUnitTie() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        list(game, 0, "Ann");
        list(game, 1, "Bo");
        for (int round = 0; round < Leaderboard.FEWEST_ROUNDS; round++) {
            game.answer(0, 2);
            game.answer(1, 3);
            Round published = game.publish();
            game.release(published.targetPeriod());
            outcomes.enter(Actor.SYSTEM, published.id(), Target.LOG_CHANGE.fromAsked(2.5), "Halfway");
        }

        assertThat(leaderboard.seenBy(0)).map(Leaderboard.Standing::beaten).containsExactly(0.5, 0.5);
    }

    private void list(World.Game game, int person, String name) {
        profiles.update(game.people.get(person), name, "UTC", new Person.Preferences(true, Sharing.NOTHING, true));
    }

    private static void play(World.Game game, int firstPerson, double... answers) {
        for (int i = 0; i < answers.length; i++) {
            game.answer(firstPerson + i, answers[i]);
        }
        game.release(game.publish().targetPeriod());
    }
}
