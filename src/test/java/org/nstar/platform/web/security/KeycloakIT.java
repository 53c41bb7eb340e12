package org.nstar.platform.web.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.testing.Browser;
import org.nstar.testing.Keycloak;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.People;
import org.nstar.testing.ScratchDatabase;

/** The packaged program, signing people in through a real Keycloak with the shipped realm. */
@ExtendWith(Browser.class)
class KeycloakIT {
    private static Keycloak keycloak;
    private static ScratchDatabase database;
    private static NstarProcess nstar;
    private static String url;

    @BeforeAll
    static void start() throws IOException {
        int port = NstarProcess.freePort();
        keycloak = new Keycloak("http://127.0.0.1:" + port);
        database = new ScratchDatabase();
        Map<String, String> settings = new HashMap<>(database.settings());
        settings.put("NSTAR_OIDC_URL", keycloak.issuer());
        settings.put("NSTAR_OIDC_SECRET", Keycloak.CLIENT_SECRET);
        nstar = NstarProcess.start(settings, "serve", "--port", port);
        url = nstar.awaitUrl();
        keycloak.awaitReady();
    }

    @AfterAll
    static void stop() {
        keycloak.close();
        nstar.close();
        database.close();
    }

    @ParameterizedTest
    @CsvSource({
        "forecaster, /account/pools, /operator/pools",
        "operator, /operator/pools, /account/pools",
        "researcher, /account/data, /operator/pools"
    })
    void eachRoleSignsInReachesItsOwnPagesAndSignsOut(String user, String own, String forbidden) {
        Page page = open(own);
        signIn(page, user);
        page.waitForURL(url + own);

        assertThat(page.navigate("/account").text()).contains(user + "@example.org", "Kay " + user);
        assertThat(page.navigate(forbidden).status()).isEqualTo(403);
        assertThat(page.context().cookies()).noneMatch(cookie -> cookie.name.startsWith("q_session"));

        page.navigate("/account");
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Sign out"))
                .click();
        page.waitForURL(url + "/sign-in");
        page.navigate(own);
        page.getByText("Continue to sign in").click();
        page.locator("#password").waitFor();
        assertThat(page.url())
                .as("Keycloak asks again, so its session has ended too")
                .startsWith(keycloak.issuer());
    }

    @Test
    void aFreshSignInMakesKeycloakAskForThePasswordAgain() {
        Page page = open("/account");
        signIn(page, "researcher");
        page.waitForURL(url + "/account");
        // Keycloak counts a sign-in's age in whole seconds.
        page.waitForTimeout(1100);

        page.navigate("/sign-in?again=true&next=/account/tokens/new");
        Browser.assertAccessible(page);
        page.getByText("Continue to sign in").click();
        page.locator("#password").fill(People.PASSWORD);
        page.keyboard().press("Enter");

        page.waitForURL(url + "/account/tokens/new");
    }

    @Test
    void someoneWithoutARoleIsTurnedAway() {
        Page page = open("/account");
        signIn(page, Keycloak.WITHOUT_ROLE);

        page.getByText("have no role on this site").waitFor();
        page.navigate("/account");
        assertThat(page.url()).startsWith(url + "/sign-in");
    }

    @Test
    void theApiTakesKeycloaksTokensWithTheirRolesIfTheyAreMeantForIt() {
        String operator = keycloak.accessToken("nstar-api", "operator");

        me(operator).body("email", equalTo("operator@example.org"), "roles", equalTo(List.of("operator")));
        me(keycloak.accessToken("nstar-api", "forecaster")).body("roles", equalTo(List.of("forecaster")));
        me(keycloak.accessToken("nstar-api", Keycloak.WITHOUT_ROLE)).statusCode(401);
        me(keycloak.accessToken("unrelated", "operator")).statusCode(401).contentType(Problem.MEDIA_TYPE);
        me(operator.substring(0, operator.length() - 8) + "AAAAAAAA").statusCode(401);
        People.bearing(operator).get(url + "/operator/pools").then().statusCode(303);
    }

    @ParameterizedTest
    @CsvSource({
        "NSTAR_OIDC_CLIENT, nstar, works  Sign-in",
        "NSTAR_OIDC_SECRET, mistaken, does not accept NSTAR_OIDC_CLIENT and NSTAR_OIDC_SECRET",
        "NSTAR_URL, http://127.0.0.1:1, will not send people back"
    })
    void theCheckFindsAWrongSecretOrAddress(String name, String value, String verdict, @TempDir Path empty) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "NSTAR_OIDC_URL", keycloak.issuer(), "NSTAR_OIDC_SECRET", Keycloak.CLIENT_SECRET, "NSTAR_URL", url));
        settings.put(name, value);

        assertThat(NstarProcess.run(settings, "check", "--home", empty).out()).contains(verdict);
    }

    @Test
    void everythingToDoWithPasswordsIsOff() {
        assertThat(nstar.out()).doesNotContain("/setup");
        for (String path : List.of("/sign-in", "/sign-up", "/forgot-password", "/choose-password")) {
            People.visitor()
                    .formParams("email", "operator@example.org", "password", People.PASSWORD)
                    .post(url + path)
                    .then()
                    .statusCode(403)
                    .body(containsString("identity provider"));
        }
    }

    private static ValidatableResponse me(String token) {
        return People.bearing(token).get(url + "/api/v1/me").then();
    }

    private static Page open(String path) {
        Page page = Browser.open(new NewContextOptions().setBaseURL(url));
        page.navigate(path);
        return page;
    }

    private static void signIn(Page page, String user) {
        page.getByText("Continue to sign in").click();
        page.locator("#username").fill(user);
        page.locator("#password").fill(People.PASSWORD);
        page.keyboard().press("Enter");
    }
}
