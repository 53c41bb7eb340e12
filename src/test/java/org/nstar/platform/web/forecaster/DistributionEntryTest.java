package org.nstar.platform.web.forecaster;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.nstar.testing.Steps.press;
import static org.nstar.testing.Steps.sees;
import static org.nstar.testing.World.dollars;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.audit.Audit;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.web.api.Client;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;

@PlatformTest
class DistributionEntryTest {
    private static final List<Double> LEVELS = List.of(0.1, 0.5, 0.9);
    private static final List<Double> EDGES = List.of(-1.0, 0.0, 1.0, 2.0);

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Responses responses;

    @Inject
    Shop shop;

    @Inject
    Pools pools;

    @Inject
    Sql sql;

    @Test
    void onAPhoneBinsSayWhatIsLeftAndEarnByTheRankedProbabilityScore() {
        World.Game game = asking(ResponseFormat.Kind.BINS);
        Page page = task(Browser.phone(), game);
        sees(page, "if you put all 100% on the range that comes true");

        page.getByLabel("0 to 1").fill("49,5");
        assertThat(page.locator(".tally")).hasText("50.5% left to place");
        page.getByLabel("0 to 1").fill("49");
        page.getByLabel("0 to 1").press("ArrowUp");
        page.locator("[type=range]").nth(3).fill("30");
        assertThat(page.getByLabel("1 to 2")).hasValue("30");
        Looks.check(page, "forecaster-bins");
        page.getByLabel("2 or more").fill("20");
        assertThat(page.locator(".tally")).hasText("All 100% placed");
        press(page, "Send answer");
        sees(page, "is stored");

        game.publish();
        game.release(World.START.plus(1));
        assertThat(game.round(World.START).outcome().orElseThrow()).isBetween(0.0, 0.9);
        // The chances of less than 1 and 2 fall short by 0.5 and 0.2, over four edges.
        assertThat(game.spent()).isEqualTo(dollars(2 + 100 * (1 - (0.25 + 0.04) / 4)));
        world.assertAuditHolds();
        sql.update("update response set probabilities = '{0,0,100,0,0}'");
        assertThat(Audit.run(sql))
                .filteredOn(finding -> !finding.holds())
                .extracting(Audit.Finding::claim)
                .containsExactly("Each counted distribution of a resolved round earned its bonus");
    }

    @Test
    void withoutJavaScriptBinsThatDoNotAddUpAreKeptAndCanBeMended() {
        World.Game game = asking(ResponseFormat.Kind.BINS);
        Page page = task(Browser.withoutJavaScript(), game);

        page.getByLabel("0 to 1").fill("60");
        page.getByLabel("1 to 2").fill("25");
        press(page, "Send answer");
        sees(page, "The chances add up to 85%, not 100%. Add 15.");
        assertThat(page.getByLabel("0 to 1")).hasValue("60");
        page.getByLabel("Below").fill("15");
        press(page, "Send answer");

        assertThat(stored(game).probabilities()).containsExactly(15.0, 0.0, 60.0, 25.0, 0.0);
        page.navigate("/tasks/" + game.round().id());
        assertThat(page.getByLabel("1 to 2")).hasValue("25");
    }

    @Test
    void crossedQuantilesAreKeptAndDraggingPushesTheNeighbours() {
        World.Game game = asking(ResponseFormat.Kind.QUANTILES);
        Page page = task(Browser.desktop(), game);

        page.getByLabel("10% below").fill("-0.1");
        page.getByLabel("50% below").fill("0.3");
        page.getByLabel("90% below").fill("0.2");
        assertThat(page.locator(".tally")).containsText("at least the one before it");
        press(page, "Send answer");
        sees(page, "0.2 follows 0.3");
        assertThat(page.getByLabel("10% below")).hasValue("-0.1");

        page.locator("[type=range]").nth(1).fill("0.25");
        assertThat(page.getByLabel("90% below")).hasValue("0.25");
        page.getByLabel("90% below").fill("400");
        press(page, "Send answer");
        sees(page, "Yes, I mean 0.25%, from -0.1 to 400");
        page.getByLabel("90% below").fill("0.4");
        assertThat(page.locator(".shape path")).isVisible();
        Looks.check(page, "forecaster-quantiles");
        press(page, "Send answer");

        assertThat(stored(game).typed()).isEqualByComparingTo("0.25");
        assertThat(responses
                        .counted(game.round().id())
                        .get(0)
                        .stated()
                        .orElseThrow()
                        .quantile(0.9))
                .isCloseTo(100 * Math.log(1.004), within(1e-9));
    }

    @Test
    void theApiTakesQuantilesAndNamesTheOneThatCrosses() {
        World.Game game = asking(ResponseFormat.Kind.QUANTILES);
        Client client = Client.of(people, accounts.get(game.people.get(0)));
        String task = "/tasks/" + game.round().id();

        client.get(task).body("task.kind", equalTo("quantiles")).body("task.levels", contains(0.1f, 0.5f, 0.9f));
        Client.refused(client.send("PUT", task + "/response", "{'quantiles': [0.1, 0.3, 0.2]}"), "quantiles[2]");
        Client.refused(client.send("PUT", task + "/response", "{'probabilities': [10, 80, 10]}"), "probabilities");
        Client.refused(client.send("PUT", task + "/response", "{'value': 1, 'quantiles': [0, 1, 2]}"), "quantiles");
        Client.refused(client.send("PUT", task + "/response", "{'quantiles': [50, 60, 70]}"), "confirmed");
        client.send("PUT", task + "/response", "{'quantiles': [0.1, 0.2, 0.3]}")
                .statusCode(200)
                .body("value", equalTo(0.2f));
    }

    @Test
    void aSurveysFormTakesBinsForSomeNumbersAndKeepsThoseAtFault() {
        Page page = surveyForm(Browser.desktop(), ResponseFormat.Kind.BINS);
        Locator first = page.locator(".distribution").first().locator("[type=text]");
        first.nth(2).fill("60");
        first.nth(3).fill("30");
        press(page, "Send answers");
        sees(page, "The chances add up to 90%");
        assertThat(first.nth(2)).hasValue("60");
        Looks.check(page, "forecaster-survey-bins");
        first.nth(4).fill("10");
        press(page, "Send answers");

        assertThat(sql.list("select * from response", Response::read))
                .singleElement()
                .satisfies(stored -> assertThat(stored.probabilities()).startsWith(0.0, 0.0, 60.0, 30.0, 10.0));
    }

    @Test
    void onAPhoneASurveysFormTakesQuantilesTypedOrPastedAndNoneBeyondABound() {
        Page page = surveyForm(Browser.phone(), ResponseFormat.Kind.QUANTILES);
        sql.update("update series set least_value = 0");
        Locator fields = page.locator(".distribution [type=text]");

        fields.first().fill("-5");
        fields.first().press("Enter");
        assertThat(fields.nth(1)).isFocused();
        fields.nth(1).evaluate("""
                field => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData("text/plain", "20\\t25\\r\\n14\\t21\\t28\\r\\n");
                  field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
                }""");
        press(page, "Send answers");
        assertThat(page.locator(".distribution").first()).containsText("this series never goes past 0.");
        Looks.check(page, "forecaster-survey-quantiles");
        fields.first().fill("15");
        press(page, "Send answers");

        assertThat(sql.list("select * from response order by round_id", Response::read))
                .extracting(Response::belief)
                .containsExactly(Distribution.ofInterval(15, 20, 25), Distribution.ofInterval(14, 21, 28));
    }

    @Test
    void aNewSurveyTakesOneSeriesOwnEdgesByItsNameAndKeepsAMisspeltOne() {
        world.goTo(World.releaseOf(World.START));
        people.forecasterIn(pools.create(Actor.SYSTEM, "Panel", Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                .id());
        Page page = people.signIn(Browser.desktop(), people.operator());
        page.navigate("/operator/surveys/new");
        page.getByLabel("File of series")
                .setInputFiles(new FilePayload(
                        "sales.csv",
                        "text/csv",
                        Shop.salesFile(IntStream.rangeClosed(1, 2), World.START, 30)
                                .getBytes(StandardCharsets.UTF_8)));
        press(page, "Continue");
        page.getByLabel("Title").fill("Simulated demand");
        page.getByLabel("Horizons").fill("1");
        page.getByLabel("Ask the whole pool").check();
        page.getByLabel("Time to check the plan").fill("0");
        page.getByText("More settings").click();
        page.locator("[name=machine]").fill("naive");
        page.getByText("What people give").first().click();
        page.getByLabel("Probabilities over bins").check();
        page.getByLabel("Edges between").fill("10, 20\nP-9: 1, 2, 3");
        press(page, "Create the survey");
        sees(page, "'P-9', which is not among the survey's series");
        page.getByLabel("Edges between").fill("10, 20\nP-2: 1, 2, 3");
        press(page, "Create the survey");
        sees(page, "Survey created.");
        world.pass(Duration.ZERO);

        assertThat(sql.list("select points from asked_round order by series_id", row -> row.getDoubles("points")))
                .containsExactly(List.of(10.0, 20.0), List.of(1.0, 2.0, 3.0));
    }

    @Test
    void aSurveysFormTakesAnIntervalUnderANumber() {
        Page page = surveyForm(Browser.desktop(), ResponseFormat.Kind.INTERVAL);
        page.getByLabel("80% interval from").first().fill("15");
        page.getByLabel("80% interval to").first().fill("25");
        page.locator("[name^=value-]").first().fill("20");
        Looks.check(page, "forecaster-survey-intervals");
        press(page, "Send answers");

        assertThat(sql.list("select * from response", Response::read))
                .extracting(Response::belief)
                .containsExactly(Distribution.ofInterval(15, 20, 25));
    }

    private Page surveyForm(Page page, ResponseFormat.Kind kind) {
        Shop.Opened opened = shop.survey(plan -> {
            plan.products = 1;
            plan.rules = new WaveRules(List.of(), false, 0, 5, 0, true, false);
            plan.responses = new ResponseFormat(kind, LEVELS, List.of(), Map.of(), false);
        });
        people.signIn(page, opened.people.get(0));
        page.navigate("/tasks/" + opened.wave().id() + "/form");
        return page;
    }

    private World.Game asking(ResponseFormat.Kind kind) {
        return world.question(plan -> {
            plan.horizon = 1;
            plan.pay = new Pay(dollars(2), dollars(100), BigDecimal.ZERO);
            plan.budget = new Budget(dollars(1000), Frequency.MONTHLY, false);
            plan.responses = new ResponseFormat(kind, LEVELS, EDGES, Map.of(), true);
        });
    }

    private Page task(Page page, World.Game game) {
        people.signIn(page, accounts.get(game.people.get(0)))
                .navigate("/tasks/" + game.round().id());
        return page;
    }

    private Response stored(World.Game game) {
        return responses.own(game.round().id(), game.people.get(0)).orElseThrow();
    }
}
