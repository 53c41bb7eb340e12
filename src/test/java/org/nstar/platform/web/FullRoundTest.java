package org.nstar.platform.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Browser;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;

/** An operator, a forecaster, a researcher and a visitor take one round from an upload to its pay, in Chromium. */
@PlatformTest
class FullRoundTest {
    @Inject
    People people;

    @Inject
    Pools pools;

    @Inject
    World world;

    @Inject
    ProductClock clock;

    @Test
    void fourRolesPlayOneRound() throws IOException {
        clock.set(World.releaseOf(World.START).plus(Duration.ofDays(20)));
        pools.create(Actor.SYSTEM, "The public", Pool.Kind.MEMBERS, Pool.Joining.OPEN);
        Page operator = people.signIn(Browser.desktop(), people.operator());
        Page forecaster = signUp();
        Page visitor = Browser.desktop();

        String seriesPage = askQuestion(operator);
        world.pass(Duration.ofMinutes(1));
        operator.navigate("/operator/questions/prices");
        click(operator, AriaRole.LINK, "February 2020");
        assertThat(main(operator)).containsText("Why it asked 2 people");

        forecaster.navigate("/tasks");
        forecaster.locator("main a[href^='/tasks/']").first().click();
        assertThat(forecaster.locator("main svg").first()).isVisible();
        field(forecaster, "Your answer").fill("0,37");
        click(forecaster, AriaRole.BUTTON, "Send answer");
        assertThat(forecaster.locator("body")).containsText("You earned $2.50");
        visitor.navigate("/questions/prices");
        assertThat(main(visitor)).not().containsText("1 person");

        world.pass(Duration.ofDays(10));
        visitor.reload();
        assertThat(main(visitor)).containsText("from the machine and 1 person");

        world.goTo(World.releaseOf(World.START.plus(1)).plus(Duration.ofDays(20)));
        operator.navigate(seriesPage);
        click(operator, AriaRole.LINK, "Add values");
        upload(operator, World.START.plus(1));
        click(operator, AriaRole.BUTTON, "Import the values");
        operator.waitForURL(seriesPage);
        world.pass(Duration.ofMinutes(1));
        visitor.reload();
        assertThat(main(visitor)).containsText("1 resolved round");

        operator.navigate("/operator/payouts");
        click(operator, AriaRole.LINK, "See who is owed");
        operator.getByLabel("Everyone on this page").check();
        operator.onceDialog(dialog -> dialog.accept());
        click(operator, AriaRole.BUTTON, "Mark as paid");
        assertThat(main(operator)).containsText("Marked as paid.");
        forecaster.navigate("/earnings");
        assertThat(forecaster.locator("main tbody tr").first()).containsText("Paid");

        Page researcher = people.signIn(Browser.desktop(), people.researcher());
        researcher.navigate("/research/exports");
        String csv = Files.readString(researcher
                .waitForDownload(() -> click(researcher, AriaRole.BUTTON, "Download responses as CSV"))
                .path());
        assertThat(csv.lines()).hasSize(2);
        assertThat(csv).contains("prices,2020-01,", "0.37").doesNotContain("Fay", "example.org");
        world.assertAuditHolds();
    }

    private Page signUp() {
        Page page = Browser.phone();
        page.navigate("/sign-up");
        field(page, "Name").fill("Fay");
        field(page, "E-mail address").fill("fay@example.org");
        page.locator("input[type=password]").fill(People.PASSWORD);
        page.getByLabel("The public").check();
        page.getByLabel("I agree to these terms").check();
        click(page, AriaRole.BUTTON, "Sign up");
        page.waitForLoadState();
        Service.deliverDue();
        page.navigate(Mailbox.to("fay@example.org").get(0).links().get(0).replaceFirst("^https?://[^/]+", ""));
        field(page, "Password").fill(People.PASSWORD);
        click(page, AriaRole.BUTTON, "Confirm and sign in");
        page.waitForURL("**/tasks");
        return page;
    }

    /** Returns the address of the series' page. */
    private static String askQuestion(Page page) {
        page.navigate("/operator");
        click(page, AriaRole.LINK, "Add a series");
        upload(page, World.START);
        field(page, "Name").fill("Simulated prices");
        field(page, "Unit").fill("index");
        click(page, AriaRole.BUTTON, "Create the series");
        page.waitForURL("**/series/simulated-prices");
        String seriesPage = page.url();

        page.navigate("/operator/questions/new?series=simulated-prices");
        page.getByText("Machine", new Page.GetByTextOptions().setExact(true))
                .first()
                .click();
        page.getByLabel("The last known value").check();
        page.getByText("Policy and combiner").click();
        page.getByLabel("Asks the same number").check();
        field(page, "The fixed policy asks").fill("2");
        field(page, "Title").fill("Prices");
        field(page, "Horizon").fill("1");
        field(page, "Fee for a response").fill("2.50");
        field(page, "Budget").fill("50");
        page.locator("input[name=public]").check();
        click(page, AriaRole.BUTTON, "Create the question");
        page.waitForURL("**/questions/prices");
        return seriesPage;
    }

    private static void upload(Page page, Period latest) {
        String rows = World.PRICES.upTo(latest).toMap().entrySet().stream()
                .map(price -> price.getKey().firstDay() + "," + price.getValue())
                .collect(Collectors.joining("\n", "observation_date,PRICES\n", "\n"));
        field(page, "File").setInputFiles(new FilePayload("prices.csv", "text/csv", rows.getBytes(UTF_8)));
        click(page, AriaRole.BUTTON, "Preview the file");
    }

    private static Locator main(Page page) {
        return page.getByRole(AriaRole.MAIN);
    }

    private static Locator field(Page page, String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    private static void click(Page page, AriaRole role, String name) {
        main(page)
                .getByRole(role, new Locator.GetByRoleOptions().setName(name))
                .first()
                .click();
    }
}
