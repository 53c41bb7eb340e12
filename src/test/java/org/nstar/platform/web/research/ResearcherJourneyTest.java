package org.nstar.platform.web.research;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Sql;
import org.nstar.platform.research.BacktestWorker;
import org.nstar.testing.BacktestSamples;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.SimulatedSurvey;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
@Tag("browser")
class ResearcherJourneyTest {
    private static final String MARKUP = "<img src=x> & <b>bold</b>";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    BacktestWorker worker;

    @Inject
    Sql sql;

    private Page page;

    @Test
    void aResearcherBrowsesComparesBacktestsAndExports() throws IOException {
        Game game = world.question(plan -> {
            plan.title = MARKUP;
            plan.horizon = 1;
        });
        game.play(6);
        sql.update("update response set reason = ?", MARKUP);
        sql.update("update account set shares_reasons = true where id = ?", game.people.get(0));
        page = people.signIn(Browser.phone(), people.researcher());

        page.navigate("/research");
        Looks.check(page, "research");
        Download responses =
                page.waitForDownload(() -> link("Download responses as CSV").click());
        assertThat(Files.readAllLines(responses.path()))
                .hasSize(1 + 6 * 3)
                .first()
                .asString()
                .startsWith("question,origin,forecaster,pool,forecast,");

        link(MARKUP).click();
        page.getByLabel("Reference").selectOption("combiner:median");
        button("Compare").click();
        assertThat(page.getByRole(AriaRole.ROW).filter(new Locator.FilterOptions().setHasText("The machine")))
                .containsText("6");
        Looks.check(page, "research-question");

        link("March 2020").click();
        assertThat(page.getByRole(AriaRole.CELL).getByText(MARKUP)).hasCount(1);
        Looks.check(page, "research-round");

        link(MARKUP).click();
        link("Run a backtest").click();
        chooseAQuickRun();
        Looks.check(page, "research-backtest-new");
        button("Start backtest").click();
        assertThat(page.getByText("Waiting for its turn")).isVisible();
        Looks.check(page, "research-backtest-waiting");
        worker.runNext();
        Download report = page.waitForDownload(() -> link("Download report").click());
        assertThat(report.path()).content(UTF_8).contains("6 rounds").doesNotContain(MARKUP);
        Looks.check(page, "research-backtest");
        page.navigate("/research/backtests");
        Looks.check(page, "research-backtests");

        page.navigate("/research/exports");
        page.getByLabel("Parquet").check();
        Looks.check(page, "research-exports");
        Download archive = page.waitForDownload(() -> button("Download zip").click());
        try (ZipFile zip = new ZipFile(archive.path().toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).contains("responses.parquet", "codebook.md");
        }
        page.getByLabel("First origin").fill("2020-05");
        Download later =
                page.waitForDownload(() -> button("Download responses as CSV").click());
        assertThat(Files.readAllLines(later.path())).hasSize(1 + 2 * 3);
    }

    @Test
    void aSurveysFilesShowWhatEachBudgetBuys() throws IOException {
        SimulatedSurvey survey = new SimulatedSurvey(10, 16);
        page = people.signIn(Browser.phone(), people.researcher());
        page.navigate("/research/backtests/survey-files");
        chooseAQuickRun();
        page.locator("#series").setInputFiles(file("sales.csv", survey.series()));
        page.locator("#panel").setInputFiles(file("panel.csv", survey.panel()));
        page.locator("#items").setInputFiles(file("items.csv", survey.items()));
        page.getByLabel("Budget").fill("0.3");
        Looks.check(page, "research-survey-backtest-new");
        button("Start backtest").click();
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("Waiting for its turn");

        worker.runNext();

        Download report = page.waitForDownload(() -> link("Download report").click());
        assertThat(page.getByText("10 items with 20 numbers, in 16 waves")).containsText("a budget of 0.3");
        assertThat(report.path()).content(UTF_8).contains("Error against budget", "with their items&#39; weights");
        Looks.check(page, "research-survey-backtest");
    }

    @Test
    void anErrorLeavesTheChosenFilesInTheForm() {
        page = people.signIn(Browser.desktop(), people.researcher());
        page.navigate("/research/backtests/upload");
        page.locator("#series").setInputFiles(file("prices.csv", BacktestSamples.twoSeries()));
        page.locator("#panel").setInputFiles(file("panel.csv", BacktestSamples.panel()));
        page.getByLabel("Budget").fill("plenty");
        button("Start backtest").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("plenty");

        page.getByLabel("Budget").fill("2");
        button("Start backtest").click();

        assertThat(page.getByRole(AriaRole.HEADING).first()).containsText("prices.csv with panel.csv (policy nstar");
    }

    @Test
    void filesAreBacktestedWithoutJavaScriptOnceTheirDoubtIsSettled() {
        page = people.signIn(Browser.withoutJavaScript(), people.operator());
        page.navigate("/research/backtests/upload");
        chooseAQuickRun();
        page.getByLabel("Budget").fill("1,5");
        button("Start backtest").click();
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("Choose a file.");

        page.locator("#series").setInputFiles(file("preise-ü.csv", BacktestSamples.twoSeries()));
        page.locator("#panel").setInputFiles(file("panel.csv", BacktestSamples.panel()));
        Browser.screenshot(page, "research-backtest-upload");
        button("Start backtest").click();
        page.getByLabel("Prices").check();
        Browser.screenshot(page, "research-backtest-doubt");
        button("Continue").click();
        worker.runNext();
        link("Check again").click();

        assertThat(page.getByRole(AriaRole.HEADING).first()).containsText("preise-ü.csv with panel.csv");
        assertThat(page.getByText("16 rounds from 2015-03 to 2018-12")).containsText("a budget of 1.5");
    }

    @Test
    void anUnpublishedRoundHasNoPageAndABadFilterIsExplained() {
        Game game = world.question();
        game.fill();
        String path = "/research/questions/" + game.question.key();

        people.as(people.researcher()).get(path + "/rounds/2020-01").then().statusCode(404);
        assertThat(people.as(people.researcher()).get(path).asString()).contains("No published round yet");
        assertThat(people.as(people.researcher())
                        .formParam("from", "last spring")
                        .post("/research/exports")
                        .then()
                        .statusCode(422)
                        .extract()
                        .asString())
                .contains("is not a day or a period");
    }

    private void chooseAQuickRun() {
        page.getByText("More settings").click();
        page.getByLabel("Machine").selectOption("naive");
        page.getByLabel("Draws").fill("2");
        page.getByLabel("N_max").fill("3");
    }

    private Locator link(String name) {
        return page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name));
    }

    private Locator button(String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }

    private static FilePayload file(String name, String content) {
        return new FilePayload(name, "text/csv", content.getBytes(UTF_8));
    }
}
