package org.nstar.platform.web.operator.question;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import jakarta.inject.Inject;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nstar.engine.hiring.Moments;
import org.nstar.format.NumberFormats;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.money.ledger.Balances;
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

    @Inject
    Balances balances;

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

        press("Upgrade the question");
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
        page.navigate("/operator/rounds/" + game.round().id());
        page.getByText("What it believed").click();
        Moments moments = game.round()
                .decided()
                .orElseThrow()
                .decision()
                .hires()
                .get(0)
                .estimate()
                .moments();
        assertThat(page.locator("[data-label='Covariance of two people']"))
                .hasText(NumberFormats.number(moments.humanCovariance()));
        Looks.check(page, "operator-round-moments");
        world.assertAuditHolds();
    }

    @Test
    void newAndRunningQuestionsCanShareAnothersBudget() {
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

        Game running = world.question(plan -> plan.title = "The third");
        running.answer(0, 2);
        page.navigate("/operator/questions/the-third/edit");
        page.getByLabel("Or share a budget").selectOption(game.question.key());
        page.getByLabel("Budget", new Page.GetByLabelOptions().setExact(true)).fill("1");
        press("Save the question");

        assertThat(page.getByRole(AriaRole.MAIN)).containsText("with Simulated inflation, The second.");
        assertThat(page.getByRole(AriaRole.MAIN))
                .containsText("Its earlier rounds have $6.00 reserved or earned under another budget.");
        Looks.check(page, "operator-shared-budget");
        running.publish();
        running.release(World.START.plus(1));
        Assertions.assertThat(balances.of(running.question.fund())).isEqualTo(World.balance(0, 2, 0, 0));
        Assertions.assertThat(balances.of(game.question.fund())).isEqualTo(World.balance(6, 0, 0, 0));
        world.assertAuditHolds();
    }
}
