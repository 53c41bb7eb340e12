package org.nstar.platform.web.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitUntilState;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Browser;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Steps;
import org.nstar.testing.World;

@PlatformTest
class InterruptionsTest {
    @Inject
    People people;

    @Inject
    World world;

    @Inject
    Accounts accounts;

    @Inject
    Consents consents;

    @Inject
    Pools pools;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Sql sql;

    @Test
    void aResponseIsKeptThroughSigningInAgainAndNewTerms() {
        World.Game game = world.question();
        Person ada = people.withPassword("ada@example.org", Role.FORECASTER);
        pools.add(Actor.SYSTEM, game.poolId, ada.id());
        Page page = people.signIn(Browser.phone(), ada);
        page.navigate("/tasks/" + game.round().id());
        page.getByLabel("Your answer").fill("2,6");
        page.getByLabel("Reason").fill("Rents & <wages>");

        sql.update("delete from session");
        Steps.press(page, "Send answer");
        Steps.sees(page, "What you typed is kept");
        Browser.screenshot(page, "interrupted-sign-in");
        People.typeSignIn(page, "ada@example.org", People.PASSWORD);
        Steps.sees(page, "It is not saved yet");
        Browser.screenshot(page, "interrupted-restored");

        consents.publish(Actor.SYSTEM, "New terms.");
        Steps.press(page, "Send answer");
        page.locator("[name=consent]").check();
        Steps.press(page, "Continue");
        Steps.sees(page, "It is not saved yet");
        assertThat(sql.queryLong("select count(*) from response")).isZero();

        Steps.press(page, "Send answer");
        Steps.sees(page, "is stored");
        assertThat(sql.list("select * from response", row -> row.getString("typed") + row.getString("reason")))
                .containsExactly("2.6Rents & <wages>");
    }

    @Test
    void aFormIsKeptWithoutJavaScriptOverAnotherTabsSignInButNotForAnotherPerson() {
        Person ada = people.forecaster();
        Page page = people.signIn(Browser.withoutJavaScript(), ada);
        page.navigate("/account");
        page.locator("[name=name]").fill("Ada Byron");

        people.signIn(page, ada);
        Steps.press(page, "Save");
        Steps.sees(page, "It is not saved yet");
        assertThat(page.locator("[name=name]")).hasValue("Ada Byron");

        Person other = people.forecaster();
        people.signIn(page, other);
        Steps.press(page, "Save");
        assertThat(page.locator("[name=name]")).hasValue(other.name());
        assertThat(accounts.get(ada.id()).name()).isEqualTo(ada.name());
    }

    @Test
    void aNewQuestionIsKeptAndItsBudgetMayBeTypedWithItsSign() {
        String series =
                catalog.get(world.question().question.subject().seriesId()).key();
        Person operator = people.operator();
        Page page = people.signIn(Browser.withoutJavaScript(), operator);
        page.navigate("/operator/questions/new?series=" + series);
        page.locator("[name=budget]").fill("$25");

        people.signIn(page, operator);
        Steps.press(page, "Create the question");
        assertThat(page.locator("[name=budget]")).hasValue("$25");
        Steps.press(page, "Create the question");

        Steps.sees(page, "$25.00");
    }

    @Test
    void anotherSiteCannotPlantAForm() {
        for (Map<String, String> origin :
                List.of(Map.of("Sec-Fetch-Site", "cross-site"), Map.of("Referer", "http://other.example/"))) {
            RestAssured.given()
                    .headers(origin)
                    .formParams("form-reader", "1", "name", "Planted")
                    .post("/keep?action=/account")
                    .then()
                    .statusCode(403);
        }

        assertThat(sql.queryLong("select count(*) from stash")).isZero();
    }

    @Test
    void aRefusalOffersTheNextStep() {
        Page page = Browser.phone();
        page.navigate("/choose-password?code=used");
        Browser.assertAccessible(page);
        Browser.screenshot(page, "refusal-used-link");
        page.getByText("Get a new link", new Page.GetByTextOptions().setExact(true))
                .click();
        page.waitForURL("**/forgot-password");

        people.signIn(page, people.operator()).navigate("/operator/webhooks/1/rotate");
        Browser.screenshot(page, "refusal-operator");
        page.getByText("Go to Webhooks").click();
        page.waitForURL("**/operator/webhooks");
    }

    @Test
    void deadlinesAreInTheBrowsersZoneFromTheFirstPage() {
        World.Game game = world.question();
        Page page = people.signIn(
                Browser.open(new NewContextOptions().setTimezoneId("America/Los_Angeles")),
                accounts.get(game.people.get(0)));

        page.navigate("/tasks/" + game.round().id(), new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));

        Steps.sees(page, "09:00 PST");
    }

    @Test
    void theTrailIsSearchedByNameAndAFailingWebhookShowsOnTheOverview() {
        Person operator = people.operator();
        Person ada = people.withPassword("ada@example.org", Role.FORECASTER);
        people.as(operator).post("/operator/people/" + ada.id() + "/suspend");
        sql.update(
                "insert into webhook (name, address, host, events, secret, last_error) values ('Board', '', '', '{x}', '', 'Status 500.')");

        for (String name : List.of("lovelace", operator.name())) {
            assertThat(people.as(operator)
                            .queryParam("q", name)
                            .get("/operator/audit")
                            .asString())
                    .contains("account.suspended", ">Ada Lovelace<");
        }
        assertThat(people.as(operator)
                        .queryParam("q", "byron")
                        .get("/operator/audit")
                        .asString())
                .contains("No entry matches");
        assertThat(people.as(operator).get("/operator").asString()).contains("Webhook failing", "Status 500.");
    }
}
