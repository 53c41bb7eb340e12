package org.nstar.platform.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.Profiles;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.testing.Browser;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.Shop;
import org.nstar.testing.Steps;
import org.nstar.testing.World;

@PlatformTest
class LanguagesTest {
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

    @Inject
    Shop shop;

    @Test
    void aVisitorGetsTheFirstLanguageThatTheirBrowserAndNstarShare() {
        Map.of(
                        "de-AT,de;q=0.9,en;q=0.8",
                        "de",
                        "fr, en;q=0.4, ja;q=0.5",
                        "ja",
                        "fr",
                        "en",
                        "de;q=0",
                        "en",
                        "*",
                        "en",
                        "de;q=x",
                        "en",
                        "de_DE,;;",
                        "en")
                .forEach((asked, code) -> People.visitor()
                        .header("Accept-Language", asked)
                        .get("/")
                        .then()
                        .statusCode(200)
                        .header("Vary", containsString("Accept-Language"))
                        .body(containsString("<html lang=\"" + code + "\"")));
    }

    @Test
    void theAccountsChoiceOverridesTheBrowserUntilItIsTakenBack() {
        Person reader = people.forecaster();
        Page page = people.signIn(Browser.open(new NewContextOptions().setLocale("de-DE")), reader);

        page.navigate("/account");
        page.getByLabel("Sprache").selectOption("ja");
        Steps.press(page, "Speichern");
        Steps.sees(page, "プロフィールを保存しました。");
        page.getByLabel("言語").selectOption("");
        Steps.press(page, "保存");
        Steps.sees(page, "Ihr Profil ist gespeichert.");

        people.as(reader)
                .formParams("name", "Ada", "zone", "UTC", "language", "xx")
                .post("/account")
                .then()
                .statusCode(422);
    }

    @Test
    void theApiAndOperatorsPagesStayEnglish() {
        Person operator = people.operator();
        profiles.chooseLanguage(operator.id(), "de");

        people.as(operator).get("/operator").then().body(containsString("<html lang=\"en\""));
        people.api(operator)
                .header("Accept-Language", "de")
                .get("/api/v1/questions/none")
                .then()
                .body(containsString("There is no such question."));
        people.as(operator).get("/questions/none").then().body(containsString("Diese Frage gibt es nicht."));
    }

    @Test
    void aGermanAnswerComesBackAsItWasMeant() {
        World.Game game = world.question();
        String task = "/tasks/" + game.round().id();

        inLanguage("de", game)
                .formParam("value", "2.125")
                .post(task)
                .then()
                .statusCode(422)
                .body(containsString("Schreiben Sie 2,125 oder 2125."));
        inLanguage("de", game).formParam("value", "2,125").post(task).then().statusCode(303);

        assertThat(responses.ofRound(game.round().id()).get(0).typed()).isEqualByComparingTo("2.125");
        inLanguage("de", game)
                .get(task)
                .then()
                .body(
                        containsString("value=\"2,125\""),
                        containsString("2,00\u00a0$"),
                        containsString("von Januar 2020 bis Januar 2021"));
    }

    @Test
    void mailIsInItsAddresseesLanguageWhoeverCausedIt() {
        World.Game game = world.question(plan -> {
            plan.begin = false;
            plan.people = 3;
        });
        profiles.chooseLanguage(game.people.get(0), "ja");
        profiles.chooseLanguage(game.people.get(1), "de");

        world.pass(Duration.ZERO);

        assertThat(mailTo(accounts.get(game.people.get(0)).email()).text())
                .contains("基本報酬は$2.00です。", "2020年2月", "配信停止");
        assertThat(mailTo(accounts.get(game.people.get(1)).email()).text())
                .contains("Das Honorar beträgt 2,00\u00a0$.", "Feb. 2020", "abzubestellen");
        assertThat(mailTo(accounts.get(game.people.get(2)).email()).text()).contains("It pays $2.00.");
    }

    @Test
    void mailFollowsTheBrowserOfTheLastSignInAndNamesThePublisher() {
        people.as(people.operator()).formParam("name", "Beispielbank").post("/operator/publisher");
        people.withPassword("ada@example.org", Role.FORECASTER);
        People.visitor()
                .header("Accept-Language", "de")
                .formParams("email", "ada@example.org", "password", People.PASSWORD)
                .post("/sign-in")
                .then()
                .statusCode(303);

        People.visitor().formParam("email", "ada@example.org").post("/forgot-password");

        assertThat(mailTo("ada@example.org").text()).contains("ein neues Passwort", "innerhalb von 1 Stunde.");
        assertThat(mailTo("ada@example.org").subject()).endsWith("für Beispielbank");
    }

    @Test
    void anOperatorsOwnWordingReachesReadersOfItsLanguageAsText() {
        World.Game game = world.question();
        String task = "/tasks/" + game.round().id();
        String wording = "/operator/questions/" + game.question.key() + "/wording/";
        Person operator = people.operator();

        people.as(operator)
                .formParams("ask", "Wie teuer wird es?", "title", "Teuerung")
                .post(wording + "de")
                .then()
                .statusCode(422)
                .body(containsString("Put {to}"));
        people.as(operator)
                .formParams("ask", "Bis {to}, ab {form}?")
                .post(wording + "de")
                .then()
                .statusCode(422)
                .body(containsString("{form}"));
        inLanguage("de", game).get(task).then().body(not(containsString("Teuerung")));

        people.as(operator)
                .formParams("ask", "Wie <b>teuer</b> wird es von {from} bis {to}?", "title", "<i>Teuerung")
                .post(wording + "de")
                .then()
                .statusCode(303);
        people.as(operator)
                .formParams("series", "core prices")
                .post(wording + "en")
                .then()
                .statusCode(303);

        inLanguage("de", game)
                .get(task)
                .then()
                .body(
                        containsString("Wie &lt;b&gt;teuer&lt;/b&gt; wird es von Januar 2020 bis Januar 2021?"),
                        containsString("&lt;i&gt;Teuerung"));
        inLanguage("de", game)
                .get("/")
                .then()
                .body(containsString("&lt;i&gt;Teuerung"), not(containsString("<i>")), not(containsString("&amp;lt;")));
        inLanguage("en", game)
                .get(task)
                .then()
                .body(containsString("By what percentage will core prices change"), not(containsString("Teuerung")));

        Page page = people.signIn(Browser.desktop(), operator);
        page.navigate(wording + "de");
        Browser.assertAccessible(page);
        Browser.screenshot(page, "wording");
        page.getByLabel("Title").fill("");
        Steps.press(page, "Save the wording");
        inLanguage("de", game).get(task).then().body(containsString("teuer"), not(containsString("Teuerung")));
    }

    @Test
    void aSurveysSeriesIsWordedOnceForAllItsQuestionsAndItsEmbed() {
        world.goTo(shop.survey(plan -> {}).wave().closesAt());
        Page page = people.signIn(Browser.desktop(), people.operator());

        page.navigate("/operator/surveys/simulated-demand/series?q=P-12");
        page.getByLabel("Wording: P-12").click();
        page.getByText("Deutsch").click();
        page.getByLabel("The series' name").fill("Hafermilch");
        Steps.press(page, "Save the wording");

        People.visitor()
                .get("/surveys/simulated-demand/embed?series=P-12&lang=de")
                .then()
                .body(containsString("Hafermilch · Prognose"));
        People.visitor()
                .get("/questions/simulated-demand--p-12--level-1?lang=de")
                .then()
                .body(containsString("Hafermilch, 1 Monat voraus"));
    }

    private Mailbox.Mail mailTo(String address) {
        Service.deliverDue();
        return Mailbox.to(address).get(0);
    }

    private RequestSpecification inLanguage(String code, World.Game game) {
        return people.as(accounts.get(game.people.get(0))).header("Accept-Language", code);
    }
}
