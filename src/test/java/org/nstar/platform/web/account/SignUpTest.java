package org.nstar.platform.web.account;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class SignUpTest {
    private static final String ADA = "ada@example.org";

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Installation installation;

    @Inject
    Post post;

    @Inject
    Sql sql;

    private Pool pool;

    @BeforeEach
    void makePool() {
        pool = pools.create(Actor.SYSTEM, "The public", Pool.Kind.MEMBERS, Pool.Joining.OPEN);
    }

    @Test
    void aNewcomerIsEligibleOnceTheLinkAndThePasswordAreBothGiven() {
        signUp(Map.of()).then().header("Location", "/sign-up/sent");
        Post.signIn(ADA, People.PASSWORD).then().statusCode(409).body(containsString("Confirm your address first"));
        String code = post.codeTo(ADA);

        Post.form("/verify", Map.of("code", code, "password", "someone else's"))
                .then()
                .statusCode(422);
        assertThat(sql.exists("select from eligible_forecaster")).isFalse();
        Post.form("/verify", Map.of("code", code, "password", People.PASSWORD))
                .then()
                .header("Location", "/tasks");
        assertThat(sql.exists("select from eligible_forecaster")).isTrue();
        Post.form("/verify", Map.of("code", code, "password", People.PASSWORD))
                .then()
                .statusCode(409);
    }

    @Test
    void aTakenAddressGetsTheSameAnswerAndOnlyItsOwnerIsTold() {
        Person owner = people.withPassword(ADA, Role.OPERATOR);

        signUp(Map.of("password", "another long phrase here")).then().header("Location", "/sign-up/sent");

        assertThat(accounts.get(owner.id())).isEqualTo(owner);
        assertThat(post.mailTo(ADA))
                .singleElement()
                .extracting(Mailbox.Mail::subject)
                .asString()
                .contains("already have");
        Post.signIn(ADA, People.PASSWORD).then().statusCode(303);
    }

    @Test
    void withoutMailANewcomerIsSignedInAtOnce() {
        installation.markDemo("Simulated.");

        assertThat(signUp(Map.of()).cookie("nstar-session")).isNotEmpty();
        assertThat(sql.exists("select from eligible_forecaster")).isTrue();
        signUp(Map.of()).then().statusCode(422).body(containsString("already has an account"));
    }

    @Test
    void aFaultyFormNamesTheCauseKeepsWhatWasTypedAndStoresNothing() {
        long closed = pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                .id();
        Map.of(
                        Map.of("email", "ada at example.org"), "not an e-mail address",
                        Map.of("password", "short"), "from 10 to 128",
                        Map.of("password", "password123"), "too easy to guess",
                        Map.of("consent", ""), "tick the box",
                        Map.of("pools", "" + closed), "Choose at least one")
                .forEach((fault, cause) -> signUp(fault)
                        .then()
                        .statusCode(422)
                        .body(containsString(cause), containsString("Ada &lt;b&gt;")));

        assertThat(sql.exists("select from account")).isFalse();
    }

    @Test
    void withNoOpenPoolOnlyAnInvitationLetsPeopleSignUp() {
        pools.edit(Actor.SYSTEM, pool.id(), pool.name(), Pool.Joining.INVITATION);

        given().get("/sign-up").then().body(containsString("join by invitation"));
        signUp(Map.of("invitation", "guess")).then().statusCode(409);
        signUp(Map.of("invitation", pools.invitationCode(pool.id()))).then().statusCode(303);
        assertThat(sql.ids("select pool_id from membership where state = 'APPROVED'"))
                .containsExactly(pool.id());
    }

    private Response signUp(Map<String, String> changes) {
        Map<String, Object> fields = new HashMap<>(Map.of(
                "name",
                "Ada <b>",
                "email",
                " Ada@Example.org ",
                "password",
                People.PASSWORD,
                "pools",
                pool.id(),
                "consent",
                1));
        fields.putAll(changes);
        return Post.form("/sign-up", fields);
    }
}
