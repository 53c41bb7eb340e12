package org.nstar.platform.web.operator;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.Steps.sees;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Workflow;
import org.nstar.testing.Answers;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;

/** The operator's pages in Chromium, with markup typed wherever text is taken. */
@PlatformTest
class OperatorJourneyTest {
    private static final String MARKUP = "<i>A&B</i>";

    @Inject
    People people;

    @Inject
    World world;

    @Inject
    Workflow workflow;

    @Inject
    Questions questions;

    @Inject
    Installation installation;

    @Inject
    Pools pools;

    @Inject
    Rounds rounds;

    @Inject
    Responses responses;

    @Inject
    ProductClock clock;

    @Test
    void anEmptyInstallationLeadsToAFirstRoundWithAnOutcome() {
        clock.set(World.releaseOf(World.START).plus(Duration.ofDays(10)));
        Page page = people.signIn(Browser.phone(), people.operator());
        page.onDialog(dialog -> dialog.accept());
        page.navigate("/operator");
        look(page, "start");
        addSeries(page);
        setUpQuestion(page);

        Service.pause("To see the round pending");
        workflow.advance();
        follow(page, "January 2021");
        sees(page, "Waiting for the machine");
        look(page, "pending");
        installation.resume(Actor.SYSTEM);
        workflow.advance();
        sees(page, "Why it asked 2 people");
        String roundPage = page.url();

        follow(page, "Overview");
        sees(page, "Bring in people");
        sees(page, "Short of people");
        look(page, "people");
        answer("2.5", "25");
        page.reload();
        sees(page, "Payouts waiting");
        look(page, "overview");

        page.navigate(roundPage);
        review(page);
        rule(page);

        follow(page, "Money");
        follow(page, "Set a cap");
        field(page, "Budget").fill("100");
        look(page, "cap");
        press(page, "Save the cap");
        sees(page, "capped at €100.00 a month");
        look(page, "money");
        follow(page, "Audit");
        sees(page, "A typo " + MARKUP);
        look(page, "audit");
        follow(page, "Questions");
        look(page, "questions");
        follow(page, "New question");
        look(page, "choose-series");
        world.assertAuditHolds();
    }

    @Test
    void aQuestionIsPreviewedEditedCopiedAndGivenAPanelWithoutJavaScript() {
        World.Game game = world.question();
        Page page = people.signIn(Browser.withoutJavaScript(), people.operator());
        page.navigate("/operator/questions/" + game.question.key());
        follow(page, "Edit");
        field(page, "Budget").fill("4");
        do {
            press(page, "Preview");
        } while (page.getByText("Press Preview again").isVisible());
        sees(page, "Always N_max");
        press(page, "Save the question");
        sees(page, "$4.00 a month");

        follow(page, "Copy");
        field(page, "Horizon").fill("3");
        press(page, "Create the question");
        assertThat(questions.byKey("copy-of-simulated-inflation").subject().horizon())
                .isEqualTo(3);

        importPanel(page, step -> {});
    }

    @Test
    void aQuestionWithAHistoryShowsItsSpendMomentsAndAssumptions() {
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.budget = new Budget(World.dollars(24), Frequency.QUARTERLY, true);
        });
        game.play(9);
        Page page = people.signIn(Browser.phone(), people.operator());
        page.navigate("/operator/questions/" + game.question.key());

        // Ten rounds asked three of five people at $2.00 each, but no more can be saved than was left unspent.
        assertThat(page.locator("dl.figures")).containsText(Pattern.compile("Saved\\s*\\$36\\.00"));
        sees(page, "80% interval of the variance");
        sees(page, "Over 9 rounds");
        look(page, "question");
        importPanel(page, step -> look(page, step));
    }

    private static void addSeries(Page page) {
        follow(page, "Add a series");
        String rows = World.PRICES.upTo(World.START).toMap().entrySet().stream()
                .map(value -> value.getKey() + "," + value.getValue())
                .collect(Collectors.joining("\n", "period,value\n", "\n"));
        upload(page, rows);
        field(page, "Name").fill("Prices " + MARKUP);
        field(page, "Unit").fill("index " + MARKUP);
        press(page, "Create the series");
    }

    private void setUpQuestion(Page page) {
        page.navigate("/operator");
        follow(page, "Set up the question");
        page.getByText("Machine", new Page.GetByTextOptions().setExact(true))
                .first()
                .click();
        page.getByLabel("The last known value").check();
        page.getByText("Policy and combiner").click();
        page.getByLabel("Asks the same number").check();
        field(page, "The fixed policy asks").fill("2");
        page.getByText("Recruiting").click();
        page.getByLabel("Draw people at random").uncheck();
        page.getByText("Description and settlement").click();
        page.getByLabel("Description").fill("About " + MARKUP);
        field(page, "Title").fill("Inflation " + MARKUP);
        field(page, "Name of your first pool").fill("Experts " + MARKUP);
        field(page, "Currency").fill("eur");
        field(page, "Fee for a response").fill("2,50");
        page.keyboard().press("Tab");
        assertThat(page.locator("#preview"))
                .containsText("€", new LocatorAssertions.ContainsTextOptions().setTimeout(60_000));
        assertThat(page.locator("#fee-unit")).hasText("EUR");
        look(page, "new-question");

        page.getByText("Timing").click();
        field(page, "Time zone").fill(MARKUP);
        press(page, "Create the question");
        sees(page, "'" + MARKUP + "' is not a time zone");
        assertThat(field(page, "Time zone")).isVisible();
        assertThat(field(page, "Fee for a response")).hasValue("2,50");
        assertThat(pools.all()).isEmpty();
        look(page, "new-question-refused");

        field(page, "Time zone").fill("Europe/Berlin");
        press(page, "Create the question");
        sees(page, "has nobody who can take a task");
        look(page, "question-new");
    }

    private void answer(String... values) {
        Question question = questions.byKey("inflation-i-a-b-i");
        long roundId = rounds.at(question.id(), World.START).id();
        for (String value : values) {
            responses.submit(
                    roundId, world.forecaster(pools.all().get(0).id()), Answers.confirmed(Double.parseDouble(value)));
        }
    }

    private static void review(Page page) {
        page.getByText("Exclude a response").click();
        field(page, "Reason for excluding it").fill("A typo " + MARKUP);
        press(page, "Exclude");
        sees(page, "Choose the response to exclude.");
        field(page, "Response")
                .selectOption(page.locator("option", new Page.LocatorOptions().setHasText(": 25"))
                        .getAttribute("value"));
        press(page, "Exclude");
        sees(page, "1 response counted");
        look(page, "round");
        press(page, "Publish now");
        sees(page, "The forecast is published.");
    }

    private static void rule(Page page) {
        page.getByText("Enter the outcome").click();
        field(page, "True value").fill("2,4");
        field(page, "Source or reason").fill("The bulletin " + MARKUP);
        press(page, "Store the outcome");
        field(page, "Yes, I mean 2,4").check();
        press(page, "Store the outcome");
        sees(page, "2.4");
        page.getByText("Void the round").click();
        field(page, "Reason for voiding it").fill("Withdrawn " + MARKUP);
        press(page, "Void");
        sees(page, "Replaced");
        look(page, "round-voided");
    }

    private static void importPanel(Page page, Consumer<String> atEachPage) {
        follow(page, "Import a panel");
        atEachPage.accept("panel");
        upload(page, "origin,forecaster,forecast\n2018-01,ann,0.1\n2018-01,ann,0.2\n2018-02,bob,0.3\n");
        sees(page, "Which of two values for the same period counts?");
        atEachPage.accept("panel-doubt");
        page.getByRole(AriaRole.RADIO).first().check();
        press(page, "Continue");
        sees(page, "January 2018 to February 2018");
        atEachPage.accept("panel-check");
        press(page, "Import the panel");
        sees(page, "2 responses from data.csv");
    }

    private static void upload(Page page, String content) {
        field(page, "File")
                .setInputFiles(new FilePayload("data.csv", "text/csv", content.getBytes(StandardCharsets.UTF_8)));
        press(page, "Preview the file");
    }

    private static void look(Page page, String name) {
        Looks.check(page, "operator-" + name);
        assertThat(page.locator("i")).hasCount(0);
    }

    private static Locator field(Page page, String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    private static void follow(Page page, String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link))
                .first()
                .click();
    }

    private static void press(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
        page.waitForLoadState();
    }
}
