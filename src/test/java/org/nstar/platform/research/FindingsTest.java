package org.nstar.platform.research;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Page;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class FindingsTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Findings findings;

    @Inject
    Outcomes outcomes;

    @Test
    void aCombinerLearnsFromAnOutcomeOnlyOnceItWasKnown() {
        Game game = world.question(plan -> plan.horizon = 3);
        game.play(5);
        double[] before = combined(game);

        outcomes.enter(
                Actor.account(people.operator().id()), game.round(World.START).id(), 3, "Corrected");

        double[] after = combined(game);
        assertThat(after).hasSize(5).startsWith(Arrays.copyOf(before, 3));
        assertThat(after[3]).isNotEqualTo(before[3]);
    }

    @Test
    void anOpenRoundIsInNoListOrCount() {
        Game game = world.question();
        game.play(1);
        game.fill();
        Page.Request page = Page.Request.first(10);

        assertThat(findings.responses(game.round().id(), page).items()).isEmpty();
        assertThat(findings.rounds(game.question, page).items()).hasSize(1);
        assertThat(findings.standings(game.question).origins()).containsExactly(World.START);
        assertThat(findings.questions("", page).items().get(0).responses()).isEqualTo(3);
    }

    private double[] combined(Game game) {
        return findings.standings(game.question)
                .contender("combiner:inverse-mse(prior=4)")
                .forecasts();
    }
}
