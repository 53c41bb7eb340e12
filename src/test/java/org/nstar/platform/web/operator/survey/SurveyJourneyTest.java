package org.nstar.platform.web.operator.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.nstar.testing.Steps.press;
import static org.nstar.testing.Steps.sees;
import static org.nstar.testing.World.START;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.setup.SurveySetup;
import org.nstar.testing.Browser;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.Shop.Opened;
import org.nstar.testing.World;

/** The jobs of a demand planner and of a central bank, in a browser. */
@PlatformTest
class SurveyJourneyTest {
    private static final String MONEY =
            "(?is).*(\\$|\\bfees?\\b|\\bearn|paid\\b|\\bpay|\\bowed\\b|bonus|money|XXX|¤).*";

    @Inject
    Shop shop;

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Pools pools;

    @Inject
    Sql sql;

    @Inject
    ProductClock clock;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aPlannerSetsUpChecksThePlanAndUploadsTheNextMonthAndAnOwnerFillsTheForm() {
        clock.set(World.releaseOf(START));
        Person owner =
                people.forecasterIn(pools.create(Actor.SYSTEM, "Planners", Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                        .id());
        Page planner = newSurveyOf(Shop.salesFile(IntStream.rangeClosed(1, 14), START, 36));
        planner.getByLabel("Table of weights")
                .setInputFiles(file(IntStream.rangeClosed(1, 14)
                        .mapToObj(i -> Shop.product(i) + ";1;" + (i == 3 ? "new@example.org" : owner.email()))
                        .collect(Collectors.joining("\n", "Series;Weight;Owner\n", "\n"))));
        look(planner, "survey-upload");
        press(planner, "Continue");
        sees(planner, "14 monthly series");
        sees(planner, "invited to the survey's pool: new@example.org");
        planner.getByLabel("Title").fill("Simulated demand");
        planner.getByLabel("Horizons").fill("1-30");
        planner.getByLabel("Fund").fill("4");
        planner.getByText("More settings").click();
        planner.getByLabel("Machine", new Page.GetByLabelOptions().setExact(true))
                .fill("naive");
        press(planner, "Create the survey");
        sees(planner, "from 1 to 24");
        planner.getByLabel("Horizons").fill("1 to 6");
        look(planner, "survey-create");
        press(planner, "Create the survey");
        sees(planner, "Survey created.");
        world.pass(Duration.ZERO);

        assertThat(people.as(people.operator()).get("/operator").asString()).contains("Plan to check");
        planner.getByText("Check the plan").click();
        sees(planner, "The fund ran out here");
        planner.getByLabel("Add P-1", new Page.GetByLabelOptions().setExact(true))
                .click();
        sees(planner, "P-1 is added.");
        world.pass(Duration.ZERO);
        sees(planner, "You added it.");
        look(planner, "survey-plan");
        planner.onDialog(dialog -> dialog.accept());
        press(planner, "Send now");
        sees(planner, "going out");
        world.pass(Duration.ZERO);
        sees(planner, "Remind 1 person");
        assertThat(people.as(people.operator()).get("/operator").asString()).doesNotContain("Plan to check");

        Page form = people.signIn(Browser.desktop(), owner);
        form.navigate("/tasks");
        assertThat(form.innerText("body")).doesNotMatch(MONEY);
        press(form, "Start");
        form.waitForURL("**/form");
        Locator cells = form.locator(".sheet-cells input");
        cells.first().focus();
        form.keyboard().type("21");
        form.keyboard().press("Enter");
        form.keyboard().type("2000");
        form.keyboard().press("ArrowDown");
        assertThat(cells.nth(7).evaluate("cell => cell === document.activeElement"))
                .isEqualTo(true);
        cells.nth(7).evaluate("""
                cell => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData('text/plain', '250\\t251\\r\\n260\\t261,5\\r\\n');
                  cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
                }""");
        sees(form, "Saved, not yet sent");

        Page phone = people.signIn(Browser.phone(), owner);
        phone.navigate(form.url());
        assertThat(phone.locator(".sheet-cells input").nth(14).inputValue()).isEqualTo("261,5");
        press(phone, "Send answers");
        sees(phone, "far from the recent values");
        look(phone, "survey-form-phone");
        assertThat(phone.innerText("body")).doesNotMatch(MONEY);
        phone.locator(".sheet-cells input").nth(1).fill("20");
        sees(phone, "Saved, not yet sent");
        phone.reload();
        assertThat(phone.locator(".sheet-cells input").nth(1).inputValue()).isEqualTo("20");
        press(phone, "Send answers");
        sees(phone, "6 of 24 numbers");
        form.reload();
        look(form, "survey-form");
        form.locator(".sheet-cells input").nth(2).fill("23,75");
        sees(form, "Saved, not yet sent");

        world.goTo(World.releaseOf(START.plus(1)));
        people.as(people.operator())
                .formParam("value-" + sql.queryLong("select min(round_id) from asked_round"), "77,7")
                .post(planner.url().replaceFirst(".*(/operator/[^?#]*).*", "$1") + "/replies/"
                        + sql.queryLong("select id from account where email = 'new@example.org'"))
                .then()
                .statusCode(409)
                .body(containsString("77,7"));
        press(form, "Send changes");
        sees(form, "What you typed");
        sees(form, "23,75");
        look(form, "survey-form-late");
        planner.navigate("/operator/surveys/simulated-demand/uploads");
        planner.getByLabel("File of series")
                .setInputFiles(file(Shop.salesFile(IntStream.rangeClosed(1, 13), START.plus(1), 1) + "P-15,"
                        + START.plus(1) + ",7\n"));
        press(planner, "Continue");
        sees(planner, "No value for February 2020");
        look(planner, "survey-confirm");
        press(planner, "Import");
        sees(planner, "The upload is stored.");
        world.pass(Duration.ZERO);
        for (String tab : List.of("", "/forecasts", "/value-added", "/series")) {
            planner.navigate("/operator/surveys/simulated-demand" + tab);
            look(planner, "survey" + tab.replace('/', '-'));
            assertThat(planner.innerText("body")).doesNotMatch(MONEY);
        }
        planner.navigate("/operator/surveys/simulated-demand");
        assertThat(planner.innerText("main")).containsPattern("Answers given\\s+3\\b");
        planner.navigate("/operator/rounds/"
                + sql.queryLong("select max(round_id) from asked_round where wave_id = (select min(id) from wave)"));
        assertThat(planner.innerText("main")).contains("should cut").doesNotContain("Excluded", "¤");
        for (String path : List.of(
                "/results",
                "/results/" + sql.queryLong("select min(round_id) from response"),
                "/leaderboard",
                "/",
                "/consent",
                "/practice",
                "/no-such-page",
                "/account/data",
                "/account")) {
            form.navigate(path);
            assertThat(form.innerText("body")).as(path).doesNotMatch(MONEY);
        }
    }

    @Test
    void previewsQuestionASlipAndAMisspeltNameAndListWhatIsRevised() {
        clock.set(World.releaseOf(START));
        String sales = Shop.salesFile(IntStream.rangeClosed(1, 3), START, 36).replace("P-2", "Rye bread organic");
        Page planner = newSurveyOf(sales.replaceFirst("(P-1," + START + "),\\d+", "$1,99999"));
        press(planner, "Continue");
        sees(planner, "1 value needs a second look");
        sees(planner, "P-1: 99999 for January 2020 is far from");
        look(planner, "survey-create-slip");
        planner.getByLabel("Title").fill("Bakery");
        planner.getByLabel("Horizons").fill("1-6");
        planner.getByLabel("Fund").fill("4");
        press(planner, "Create the survey");
        sees(planner, "Survey created.");
        world.pass(Duration.ZERO);
        world.pass(Duration.ofHours(1));

        planner.navigate("/operator/surveys/bakery/uploads");
        planner.getByLabel("File of series").setInputFiles(file(sales.replace("organic", "orgnic")));
        press(planner, "Continue");
        sees(planner, "“Rye bread orgnic” is new, and the file lacks “Rye bread organic”.");
        assertThat(planner.locator("tbody tr").allInnerTexts())
                .containsExactly("P-1\tJanuary 2020\t99,999\t" + Shop.sales(1, START));
        look(planner, "survey-confirm-slips");
        planner.getByText("upload it again").click();
        planner.getByLabel("File of series").setInputFiles(file(sales));
        press(planner, "Continue");
        sees(planner, "Check before importing");
        assertThat(planner.innerText("main")).doesNotContain("misspelt");
        press(planner, "Import");
        sees(planner, "Rounds that rest on revised values");
        assertThat(planner.getByText("Withdraw and run again").count()).isEqualTo(1);
        look(planner, "survey-touched");
        world.pass(Duration.ofDays(2));
        planner.navigate("/operator/surveys/bakery/forecasts");
        assertThat(planner.locator("td small:last-child").allInnerTexts())
                .isNotEmpty()
                .allMatch(ends -> ends.matches("[\\d,]+\\hto\\h[\\d,]+"));
    }

    @Test
    void aBankKeysInAReplyAndPublishesAReportAndEveryPageOfItsNumbersOpens() {
        Opened bank = shop.survey(plan -> {
            plan.products = 20;
            plan.scope = new SurveyScope(
                    Target.YEAR_ON_YEAR, IntStream.rangeClosed(1, 12).boxed().toList(), Target.YEAR_MEAN, 3);
            plan.rules = new WaveRules(List.of(), false, 0, 20, 0, true, true);
            plan.budget = SurveySetup.ENOUGH_FOR_ALL;
        });
        Person operator = people.operator();
        Page page = people.signIn(Browser.desktop(), operator);
        String wave = "/surveys/simulated-demand/waves/" + bank.wave().id();
        page.navigate("/operator" + wave);
        look(page, "survey-replies");
        for (int person = 0; person < 3; person++) {
            page.getByText("Key in").first().click();
            sees(page, "Store the reply");
            page.locator(".sheet-cells input")
                    .evaluateAll(
                            "(cells, k) => cells.forEach((cell, i) => (cell.value = i % 15 < 12 ? k : 20 * (1 + Math.floor(i / 15))))",
                            person);
            press(page, "Store the reply");
            sees(page, "The reply is stored");
        }
        assertThat(sql.queryLong("select count(keyed_by) from response")).isEqualTo(900);
        page.onDialog(dialog -> dialog.accept());
        press(page, "Close and publish");
        sees(page, "are published");
        assertThat(bank.wave().closesAt()).isEqualTo(clock.now());

        Page visitor = Browser.desktop();
        visitor.navigate("/");
        visitor.getByText("Simulated demand").first().click();
        look(visitor, "survey-public");
        visitor.getByText("Latest report").click();
        sees(visitor, "People's mean");
        Browser.screenshot(visitor, "survey-report");

        String year = "simulated-demand--p-1--year-mean-1";
        long round =
                sql.queryLong("select r.id from round r join question q on q.id = question_id where key = ?", year);
        for (String path : List.of(
                "/questions/" + year,
                "/questions/" + year + "/rounds/" + START,
                "/operator/questions/" + year,
                "/operator/rounds/" + round,
                "/research/questions/" + year,
                "/operator",
                "/operator/surveys",
                "/operator/surveys/simulated-demand/edit")) {
            var shown = people.as(operator).get(path);
            assertThat(shown.statusCode()).as("%s: %s", path, shown.asString()).isEqualTo(200);
        }
        for (String path : List.of("/results", "/results/" + round, "/practice")) {
            people.as(bank.people.get(0)).get(path).then().statusCode(200);
        }
    }

    private static void look(Page page, String name) {
        Browser.assertAccessible(page);
        Browser.screenshot(page, name);
    }

    private static FilePayload file(String csv) {
        return new FilePayload("simulated.csv", "text/csv", csv.getBytes(StandardCharsets.UTF_8));
    }

    private Page newSurveyOf(String csv) {
        Page planner = people.signIn(Browser.desktop(), people.operator());
        planner.navigate("/operator/surveys/new");
        planner.getByLabel("File of series").setInputFiles(file(csv));
        return planner;
    }
}
