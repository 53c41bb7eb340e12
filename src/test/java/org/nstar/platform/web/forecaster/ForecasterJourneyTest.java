package org.nstar.platform.web.forecaster;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.Steps.button;
import static org.nstar.testing.World.dollars;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.lifecycle.Profiles;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.money.Pay;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class ForecasterJourneyTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>\"'";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Profiles profiles;

    @Inject
    Responses responses;

    @Test
    void onAPhoneAForecasterAnswersIsScoredAndSeesWhatTheyEarned() {
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.ZERO);
        });
        Page page = signedIn(Browser.phone(), game);

        page.navigate("/tasks");
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("$2.00, and up to $1.00 for accuracy");
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("Closes 17 Feb 2020, 17:00 UTC");
        Looks.check(page, "forecaster-tasks");
        button(page, "Start").click();
        assertThat(page.locator("h1")).containsText("change from January 2020 to February 2020?");

        answer(page).fill("0,5");
        page.locator("#low").fill("-1");
        page.locator("#high").fill("2");
        double implied = World.PRICES.value(World.START).orElseThrow() * 1.005;
        assertThat(page.locator("#implied")).containsText("a value of " + (int) implied + ".");
        Looks.check(page, "forecaster-task");
        button(page, "Send answer").click();
        assertThat(page.getByRole(AriaRole.STATUS))
                .containsText(
                        Pattern.compile("Your answer of 0.5% is stored. It implies a value of .* You earned \\$2.00."));

        game.answer(1, 0.25);
        game.publish();
        game.release(World.START.plus(1));
        link(page, "Results").click();
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("1 of 1; the aim is 80%");
        page.locator("#answers").getByRole(AriaRole.LINK).click();
        assertThat(page.locator("tr", new Page.LocatorOptions().setHasText("Crowd")))
                .containsText("0.25%");
        assertThat(page.getByText("Inside your interval")).isVisible();
        assertThat(page.locator(".notice")).hasCount(0);
        Looks.check(page, "forecaster-result");

        link(page, "Earnings").click();
        assertThat(page.locator("tbody tr")).containsText(new String[] {"Bonus", "Fee"});
        Looks.check(page, "forecaster-earnings");
    }

    @Test
    void anInvitationIsAcceptedAndAnsweredByKeyboardAlone() {
        World.Game game = world.question(plan -> {
            plan.people = 3;
            plan.recruiting = Hiring.Recruiting.INVITATION;
        });
        Page page = signedIn(Browser.desktop(), game);
        page.navigate("/tasks");
        assertThat(page.getByText("You are invited")).isVisible();

        tabTo(page, link(page, "Skip to the content"));
        page.keyboard().press("Enter");
        tabTo(page, button(page, "Start"));
        page.keyboard().press("Enter");
        page.waitForURL("**/tasks/*");
        tabTo(page, answer(page));
        for (String typed : List.of("2.4", "1", "3.5", "Rents are cooling.")) {
            page.keyboard().type(typed);
            page.keyboard().press("Tab");
        }
        page.keyboard().press("Enter");

        assertThat(page.getByRole(AriaRole.STATUS)).containsText("2.4% is stored");
        assertThat(stored(game).reason()).isEqualTo("Rents are cooling.");
        assertThat(stored(game).high().orElseThrow()).isCloseTo(100 * Math.log(1.035), within(1e-9));
    }

    @Test
    void withoutJavaScriptAWrongUnitIsQueriedAndTheAnswerCanBeChanged() {
        World.Game game = world.question();
        Page page = signedIn(Browser.withoutJavaScript(), game);
        page.navigate("/tasks");
        button(page, "Start").click();
        assertThat(page.getByRole(AriaRole.IMG)).isVisible();

        answer(page).fill("250");
        page.locator("#low").fill("1.1");
        page.locator("#high").fill("300");
        button(page, "Send answer").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Check the unit");
        Browser.screenshot(page, "forecaster-confirm");
        page.getByLabel("Yes, I mean 250").check();
        button(page, "Send answer").click();

        link(page, "Change answer").click();
        assertThat(page.locator("#low")).hasValue("1.1");
        answer(page).fill("2,5");
        page.locator("#high").fill("4");
        button(page, "Change answer").click();
        assertThat(page.getByRole(AriaRole.STATUS)).not().containsText("You earned");
        assertThat(stored(game).typed()).isEqualByComparingTo("2.5");
    }

    @Test
    void draggingOnTheChartTypesTheAnswer() {
        World.Game game = world.question();
        Page page = signedIn(Browser.desktop(), game);
        page.navigate("/tasks/" + game.round().id());
        String[] bounds = page.locator(".chart").getAttribute("data-bounds").split(" ", -1);
        double bottom = Double.parseDouble(bounds[2]);
        double height = Double.parseDouble(bounds[3]) - bottom;

        BoundingBox lane = page.locator(".lane").boundingBox();
        page.mouse().move(lane.x + lane.width / 2, lane.y + lane.height / 2);
        page.mouse().down();
        page.mouse().move(lane.x + lane.width / 2, lane.y + lane.height / 4);
        page.mouse().up();
        button(page, "Send answer").click();

        assertThat(page.getByRole(AriaRole.STATUS)).containsText("is stored");
        assertThat(stored(game).typed().doubleValue()).isCloseTo(bottom + 0.75 * height, within(height / 25));
    }

    @Test
    void aNewcomerPractisesOnThePastAndNothingIsStored() {
        world.question();
        Page page = people.signIn(Browser.phone(), people.forecaster());
        page.navigate("/tasks");
        assertThat(page.getByText("Join a pool to get tasks")).isVisible();
        Looks.check(page, "forecaster-no-tasks");

        link(page, "Try a practice round").click();
        Looks.check(page, "forecaster-practice");
        answer(page).fill("2");
        button(page, "See the outcome").click();
        assertThat(page.getByText("You missed by")).isVisible();
        Looks.check(page, "forecaster-practice-result");

        link(page, "Results").click();
        assertThat(page.getByText("No answers yet")).isVisible();
        for (String deadEnd : List.of("/tasks/0", "/results/0")) {
            assertThat(page.navigate(deadEnd).status()).isEqualTo(404);
            Browser.assertAccessible(page);
        }
    }

    @Test
    void markupInAnyTextShowsAsTextOnEveryPage() {
        World.Game game = world.question(plan -> {
            plan.title = MARKUP;
            plan.description = MARKUP;
            plan.horizon = 1;
        });
        game.play(4);
        profiles.update(game.people.get(0), MARKUP, "UTC", new Person.Preferences(true, Sharing.NOTHING, false));
        Page page = signedIn(Browser.phone(), game);
        String task = "/tasks/" + game.round().id();
        page.navigate(task);
        answer(page).fill(MARKUP);
        page.getByLabel("Reason").fill("</textarea>" + MARKUP);
        button(page, "Send answer").click();
        assertThat(answer(page)).hasValue(MARKUP);
        answer(page).fill("0.2");
        button(page, "Send answer").click();
        assertThat(page.getByRole(AriaRole.STATUS)).containsText("is stored");
        link(page, "Leaderboard").click();
        button(page, "Join the leaderboard").click();
        assertThat(page.getByRole(AriaRole.STATUS)).containsText("You have joined");
        Looks.check(page, "forecaster-leaderboard");
        page.navigate("/results");
        Looks.check(page, "forecaster-results");

        String question = "/questions/" + game.question.key();
        for (String path : List.of(
                "/tasks",
                task,
                "/results",
                "/results/" + game.round().id(),
                "/earnings",
                "/leaderboard",
                "/practice",
                "/",
                question,
                question + "/rounds/2020-01")) {
            page.navigate(path);
            assertThat(page.getByRole(AriaRole.MAIN)).containsText(MARKUP);
            assertThat(page.locator("img").count()).as(path).isZero();
        }
    }

    private Page signedIn(Page page, World.Game game) {
        return people.signIn(page, accounts.get(game.people.get(0)));
    }

    private Response stored(World.Game game) {
        return responses.own(game.round().id(), game.people.get(0)).orElseThrow();
    }

    private static void tabTo(Page page, Locator goal) {
        for (int stop = 0; stop < 20 && !(Boolean) goal.evaluate("node => node === document.activeElement"); stop++) {
            page.keyboard().press("Tab");
        }
        assertThat(goal).isFocused();
    }

    private static Locator answer(Page page) {
        return page.getByRole(AriaRole.TEXTBOX, new Page.GetByRoleOptions().setName("Your answer"));
    }

    private static Locator link(Page page, String name) {
        return page.getByRole(
                        AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true))
                .first();
    }
}
