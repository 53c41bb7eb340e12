package org.nstar.platform.web.security;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.Administration;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class BearerTokenTest {
    private static final String PROBE = "/api/probe";

    @Inject
    People people;

    @Inject
    ApiTokens tokens;

    @Inject
    Administration administration;

    @Inject
    Sql sql;

    private Person operator;

    @BeforeEach
    void makeOperators() {
        people.operator();
        operator = people.operator();
    }

    @Test
    void aTokenActsAsItsOwnerWithinItsScopes() {
        String reading = people.token(operator, TokenScope.OPERATOR_READ);

        People.bearing(reading).get(PROBE).then().statusCode(200).body(equalTo(operator.name()));
        People.bearing(reading).body("x").post(PROBE).then().statusCode(403).contentType(Problem.MEDIA_TYPE);
        people.api(operator).body("x").post(PROBE).then().statusCode(200);
    }

    @Test
    void aMissingOrUnknownTokenGetsAProblem() {
        for (RequestSpecification request : List.of(
                given(),
                People.bearing("nstar_wrong"),
                People.bearing("a.b.c"),
                given().header("Authorization", "Basic eDp5"))) {
            request.get(PROBE)
                    .then()
                    .statusCode(401)
                    .contentType(Problem.MEDIA_TYPE)
                    .header("WWW-Authenticate", "Bearer")
                    .body("detail", containsString("/account/tokens"));
        }
    }

    @Test
    void onlyItsHashIsStored() {
        String secret = people.token(operator, TokenScope.OPERATOR_READ).substring(ApiTokens.PREFIX.length());

        assertThat(sql.list("select t::text as whole from api_token t", row -> row.getString("whole")))
                .singleElement()
                .asString()
                .doesNotContain(secret);
    }

    @Test
    void itStopsWhenRevoked() {
        String token = people.token(operator, TokenScope.OPERATOR_READ);
        people.as(operator)
                .post(
                        "/account/tokens/{id}/revoke",
                        tokens.of(operator.id()).get(0).id())
                .then()
                .statusCode(303);

        People.bearing(token).get(PROBE).then().statusCode(401);
    }

    @Test
    void itStopsWhenItExpires() {
        String token = people.token(operator, TokenScope.OPERATOR_READ);
        sql.update("update api_token set expires_at = now()");

        People.bearing(token).get(PROBE).then().statusCode(401);
    }

    @Test
    void itLosesARoleThatItsOwnerLoses() {
        String token = people.token(operator, TokenScope.OPERATOR_WRITE);
        String machine = people.token(operator, TokenScope.OPERATOR_MACHINES);
        administration.setRoles(Actor.SYSTEM, operator.id(), Set.of(Role.RESEARCHER));

        People.bearing(machine)
                .get("/api/v1/operator/machines/mine/rounds")
                .then()
                .statusCode(403);

        People.bearing(token).get(PROBE).then().statusCode(403);
    }

    @Test
    void itCannotHaveAScopeBeyondItsOwnersRoles() {
        assertThatThrownBy(() -> people.token(people.forecaster(), TokenScope.OPERATOR_READ))
                .hasMessageContaining("own roles");
    }

    @Test
    void itNeverCountsAsAFreshSignIn() {
        people.api(operator)
                .get(PROBE + "/fresh")
                .then()
                .statusCode(403)
                .body("detail", containsString("fresh sign-in"));
    }

    @Test
    void aSessionReadsTheApiButCannotWriteToIt() {
        people.as(operator).get(PROBE).then().statusCode(200);
        people.as(operator).body("x").post(PROBE).then().statusCode(401);
    }
}
