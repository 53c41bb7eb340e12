package org.nstar.platform.web.security;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class RequestGuardsTest {
    @Inject
    People people;

    @Inject
    Sessions sessions;

    @Inject
    Pools pools;

    @Inject
    Sql sql;

    @Test
    void pagesAndErrorsCarryTheProtectiveHeaders() {
        for (String path : List.of("/sign-in", "/nowhere", "/api/probe")) {
            given().get(path)
                    .then()
                    .header("Content-Security-Policy", containsString("default-src 'none'"))
                    .header("Content-Security-Policy", not(containsString("unsafe")))
                    .header("X-Content-Type-Options", "nosniff")
                    .header("Cache-Control", "no-store");
        }
    }

    @Test
    void signingInNeedsTheTokenOfThisBrowsersForm() {
        people.withPassword("ada@example.org", Role.FORECASTER);
        Response form = given().get("/sign-in");
        String token = form.htmlPath().getString("**.find { it.@name == 'csrf-token' }.@value");
        Map<String, String> fields =
                Map.of("email", "ada@example.org", "password", People.PASSWORD, "csrf-token", token);

        given().formParams(fields).post("/sign-in").then().statusCode(403);
        given().cookies(given().get("/sign-in").cookies())
                .formParams(fields)
                .post("/sign-in")
                .then()
                .statusCode(403);
        given().cookies(form.cookies())
                .header("Sec-Fetch-Site", "same-site")
                .formParams(fields)
                .post("/sign-in")
                .then()
                .statusCode(403);
        Response signedIn = given().redirects()
                .follow(false)
                .cookies(form.cookies())
                .formParams(fields)
                .post("/sign-in");

        assertThat(signedIn.statusCode()).isEqualTo(303);
        assertThat(signedIn.detailedCookie(Cookies.SESSION).isHttpOnly()).isTrue();
        assertThat(signedIn.detailedCookie(Cookies.SESSION).getSameSite()).isEqualTo("Lax");
    }

    @Test
    void anUploadCarriesItsTokenAsAField() {
        Pool pool = pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.OPEN);
        String secret = sessions.start(people.operator());

        for (Map.Entry<String, Integer> attempt :
                Map.of("wrong", 403, Csrf.tokenFor(secret), 303).entrySet()) {
            given().redirects()
                    .follow(false)
                    .cookie(Cookies.SESSION, secret)
                    .multiPart(Csrf.FIELD, attempt.getKey())
                    .multiPart("file", "people.csv", "ada@example.org".getBytes(UTF_8))
                    .post("/operator/pools/{key}/add", pool.key())
                    .then()
                    .statusCode(attempt.getValue());
        }
    }

    @Test
    void aStrangerIsSentToSignInAndThenBack() {
        people.withPassword("ada@example.org", Role.OPERATOR);

        People.visitor()
                .get("/operator/people?q=a")
                .then()
                .statusCode(303)
                .header("Location", "/sign-in?next=%2Foperator%2Fpeople%3Fq%3Da");
        signIn("/operator/people?q=a").then().header("Location", "/operator/people?q=a");
    }

    @Test
    void signingInNeverLeadsToAnotherSite() {
        Person person = people.researcher();

        assertThat(List.of(
                        "https://example.org", "//example.org", "/\\example.org", "/\t/example.org", "/a\r\nb: c", ""))
                .allSatisfy(
                        next -> assertThat(SignInRedirects.after(person, next)).isEqualTo("/research"));
    }

    @Test
    void aSessionEndsAtSignOutAtItsAgeAndWhenIdle() {
        Person person = people.forecaster();
        String signedOut = sessions.start(person);
        People.inSession(signedOut).get("/account").then().statusCode(200);
        People.inSession(signedOut).post("/sign-out").then().statusCode(303);
        People.inSession(signedOut).get("/account").then().statusCode(303);

        for (String ageing : List.of("expires_at = now()", "last_seen_at = now() - interval '8 days'")) {
            String secret = sessions.start(person);
            sql.update("update session set " + ageing);
            People.inSession(secret).get("/account").then().statusCode(303);
        }
    }

    @Test
    void aSessionIsStoredOnlyAsAHashAndIsShortForStaff() {
        String secret = sessions.start(people.operator());

        assertThat(sql.list("select s::text as whole from session s", row -> row.getString("whole")))
                .singleElement()
                .asString()
                .doesNotContain(secret);
        assertThat(sql.exists("select from session where expires_at > now() + interval '12 hours'"))
                .isFalse();
    }

    @Test
    void anOldSignInMustBeRepeatedBeforeASensitiveStep() {
        String secret = sessions.start(people.forecaster());
        People.inSession(secret).get("/account/tokens/new").then().statusCode(200);
        sql.update("update session set authenticated_at = now() - interval '11 minutes'");

        People.inSession(secret)
                .get("/account/tokens/new")
                .then()
                .header("Location", "/sign-in?again=true&next=%2Faccount%2Ftokens%2Fnew");
        People.inSession(secret)
                .formParam("understood", true)
                .post("/account/data/erase")
                .then()
                .header("Location", containsString("again=true"));
    }

    @Test
    void aBodyOverAMegabyteIsRefusedWhetherOrNotItsLengthIsStated() {
        Person operator = people.operator();
        byte[] body = new byte[1024 * 1024 + 1];

        people.api(operator)
                .contentType("application/json")
                .body(body)
                .post("/api/probe")
                .then()
                .statusCode(413);
        people.api(operator)
                .contentType("application/json")
                .body(new ByteArrayInputStream(body))
                .post("/api/probe")
                .then()
                .statusCode(413);
        people.api(operator)
                .contentType("application/octet-stream")
                .body(body)
                .post("/api/probe")
                .then()
                .statusCode(200);
    }

    @Test
    void aNulInAnAddressIsRefused() {
        given().urlEncodingEnabled(false).get("/join?code=%00").then().statusCode(400);
    }

    @Test
    void theRateLimitCountsEachClientApart() {
        RateLimit limit = new RateLimit(null, Optional.of(2));

        assertThat(Stream.of("a", "a", "b", "a", "b").map(limit::admits))
                .containsExactly(true, true, true, false, true);
    }

    private static Response signIn(String next) {
        return People.visitor()
                .formParams("email", "ada@example.org", "password", People.PASSWORD, "next", next)
                .post("/sign-in");
    }
}
