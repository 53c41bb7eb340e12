package org.nstar.platform.web.account;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.account.signin.SignIns;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class PasswordTest {
    private static final String ADA = "ada@example.org";
    private static final String NEW_PASSWORD = "quiet harbour kettle";

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Sessions sessions;

    @Inject
    ApiTokens tokens;

    @Inject
    SignIns signIns;

    @Inject
    Post post;

    @Inject
    Sql sql;

    private Person ada;

    @BeforeEach
    void makeAda() {
        ada = people.withPassword(ADA, Role.FORECASTER);
    }

    @Test
    void aWrongPasswordAndAnUnknownAddressReadAlike() {
        for (String email : List.of(ADA, "nobody@example.org")) {
            Post.signIn(email, "wrong")
                    .then()
                    .statusCode(422)
                    .body(containsString("The address or the password is wrong."));
        }
    }

    @Test
    void fiveWrongGuessesStopThatClientForAWhileButNotTheOwnerElsewhere() {
        for (int guess = 0; guess < 5; guess++) {
            Post.signIn(ADA, "wrong").then().statusCode(422);
        }

        Response refused = Post.signIn(ADA, People.PASSWORD);
        assertThat(refused.statusCode()).isEqualTo(429);
        assertThat(Long.parseLong(refused.header("Retry-After"))).isBetween(1L, 900L);
        assertThat(signIns.withPassword(ADA, People.PASSWORD, "another client")).isEqualTo(ada);
        sql.update("update throttle set resets_at = now()");
        Post.signIn(ADA, People.PASSWORD).then().statusCode(303);
    }

    @Test
    void everyCharacterOfALongPasswordCounts() {
        String start = "ü".repeat(80);
        accounts.createVerified(Actor.SYSTEM, "long@example.org", "Long", start + "a", Set.of(Role.FORECASTER));

        Post.signIn("long@example.org", start + "b").then().statusCode(422);
        Post.signIn("long@example.org", start + "a").then().statusCode(303);
    }

    @Test
    void aResetWorksOnceAndShutsEveryOtherWayIn() {
        String session = sessions.start(ada);
        String token = people.token(ada, TokenScope.FORECASTER_READ);
        String code = resetCode();

        choose(code, "weak").then().statusCode(422);
        choose(code, NEW_PASSWORD).then().statusCode(303);
        choose(code, People.PASSWORD).then().statusCode(409);

        assertThat(sessions.find(session)).isEmpty();
        assertThat(tokens.find(token)).isEmpty();
        assertThat(post.mailTo(ADA)).map(Mailbox.Mail::subject).endsWith("Your password was changed");
        Post.signIn(ADA, People.PASSWORD).then().statusCode(422);
        Post.signIn(ADA, NEW_PASSWORD).then().statusCode(303);
    }

    @Test
    void aResetLinkExpiresAndServesNoOtherPurpose() {
        String code = resetCode();
        given().get("/verify?code=" + code).then().statusCode(409);
        given().get("/setup?code=" + code).then().statusCode(409);
        sql.update("update one_time_link set expires_at = expires_at - interval '1 hour'");

        choose(code, NEW_PASSWORD).then().statusCode(409);
    }

    @Test
    void resetRequestsTellNothingAndCannotFloodAMailbox() {
        for (String email : List.of(ADA, "nobody@example.org")) {
            assertThat(IntStream.range(0, 6)
                            .mapToObj(attempt -> Post.form("/forgot-password", Map.of("email", email))
                                    .statusCode()))
                    .containsExactly(303, 303, 303, 303, 303, 429);
        }

        assertThat(post.mailTo(ADA)).hasSize(5);
        assertThat(Mailbox.all()).hasSize(5);
    }

    @Test
    void changingThePasswordNeedsThePresentOneAndSignsOtherBrowsersOut() {
        String elsewhere = sessions.start(ada);
        people.as(ada)
                .formParams("current", "wrong", "password", NEW_PASSWORD)
                .post("/account/security/password")
                .then()
                .statusCode(422);

        Response changed = people.as(ada)
                .formParams("current", People.PASSWORD, "password", NEW_PASSWORD)
                .post("/account/security/password");

        assertThat(sessions.find(changed.cookie("nstar-session"))).isPresent();
        assertThat(sessions.find(elsewhere)).isEmpty();
    }

    @Test
    void aNewAddressCountsOnceConfirmedAndTheOldOneIsTold() {
        String pendingReset = resetCode();
        people.as(ada)
                .formParams("email", "new@example.org", "password", People.PASSWORD)
                .post("/account/security/address")
                .then()
                .statusCode(303);
        assertThat(accounts.get(ada.id()).email()).isEqualTo(ADA);

        Post.form("/verify", Map.of("code", post.codeTo("new@example.org"), "password", People.PASSWORD))
                .then()
                .statusCode(303);

        assertThat(accounts.get(ada.id()).email()).isEqualTo("new@example.org");
        assertThat(post.mailTo(ADA)).map(Mailbox.Mail::subject).endsWith("Your address was changed");
        choose(pendingReset, NEW_PASSWORD).then().statusCode(409);
    }

    private String resetCode() {
        Post.form("/forgot-password", Map.of("email", ADA));
        return post.codeTo(ADA);
    }

    private static Response choose(String code, String password) {
        return Post.form("/choose-password", Map.of("code", code, "password", password));
    }
}
