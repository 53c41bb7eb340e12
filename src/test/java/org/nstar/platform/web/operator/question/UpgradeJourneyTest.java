package org.nstar.platform.web.operator.question;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import jakarta.inject.Inject;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.research.BacktestWorker;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
@Tag("browser")
class UpgradeJourneyTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    BacktestWorker worker;

    @Inject
    Questions questions;

    private Page page;

    private void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    @Test
    void anOlderQuestionIsReplayedUnderBothPoliciesAndThenUpgraded() {
        Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.policy = "nstar@1";
        });
        game.play(3);
        page = people.signIn(Browser.phone(), people.operator());
        String path = "/operator/questions/" + game.question.key();
        page.navigate(path);
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("The policy nstar@2 would replace nstar@1.");
        Looks.check(page, "operator-upgrade");

        press("Replay both");
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("Waiting for its turn");
        worker.runNext();
        page.reload();
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("for the question as it is");
        Looks.check(page, "operator-upgrade-replay");

        page.navigate(path);
        press("Upgrade");
        assertThat(page.getByRole(AriaRole.MAIN)).not().containsText("Newer methods");
        game.play(1);

        Assertions.assertThat(game.round().decided().orElseThrow().decision().policy())
                .isEqualTo("nstar@2");
        Assertions.assertThat(game.round()
                        .decided()
                        .orElseThrow()
                        .decision()
                        .hires()
                        .get(0)
                        .estimate()
                        .rounds())
                .isEqualTo(4);
        world.assertAuditHolds();
    }

    @Test
    void aNewQuestionCanShareAnothersBudget() {
        Game game = world.question();
        page = people.signIn(Browser.phone(), people.operator());
        page.navigate("/operator/questions/" + game.question.key() + "/copy");
        page.getByLabel("Title").first().fill("The second");
        page.getByLabel("Or share a budget").selectOption(game.question.key());
        Looks.check(page, "operator-share-budget");

        press("Create the question");

        assertThat(page.getByRole(AriaRole.MAIN))
                .containsText("It shares this budget, and these figures, with Simulated inflation.");
        Assertions.assertThat(questions.byKey("the-second").fund()).isEqualTo(game.question.fund());
    }
}
