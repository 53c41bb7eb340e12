package org.nstar.platform.web.api.round;

import static io.restassured.RestAssured.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.path.json.JsonPath;
import io.restassured.path.json.config.JsonPathConfig;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class PublicRoutesTest {
    private static final String QUESTION = "/api/v1/questions/simulated-inflation";

    @Inject
    World world;

    @Inject
    People people;

    @Test
    void aVisitorReadsEachPublishedRoundInTheTargetsUnit() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        game.play(2);
        Round first = game.round(World.START);

        get("/api/v1/questions")
                .then()
                .body("items.key", contains("simulated-inflation"))
                .body("$", hasKey("next"));
        JsonPath rounds = get(QUESTION + "/rounds?limit=1000")
                .jsonPath(new JsonPathConfig().numberReturnType(JsonPathConfig.NumberReturnType.DOUBLE));

        assertThat(rounds.getList("items.origin")).containsExactly("2020-03", "2020-02", "2020-01");
        assertThat(rounds.getList("items.state")).containsExactly("collecting", "resolved", "resolved");
        assertThat(rounds.getDouble("items[2].machine.mean"))
                .isEqualTo(first.decided().orElseThrow().machine().mean());
        assertThat(rounds.getDouble("items[2].machine.variance"))
                .isEqualTo(first.decided().orElseThrow().machine().variance());
        assertThat(rounds.getInt("items[2].decision.n")).isEqualTo(3);
        assertThat(rounds.getDouble("items[2].forecast.mean"))
                .isEqualTo(first.published().orElseThrow().forecast().mean());
        assertThat(rounds.getList("items[2].forecast.poolWeights.pool"))
                .containsExactly("Pool for Simulated inflation");
        double growth = World.PRICES.value(World.START.plus(1)).orElseThrow()
                / World.PRICES.value(World.START).orElseThrow();
        assertThat(rounds.getDouble("items[2].outcome")).isCloseTo(100 * Math.log(growth), within(1e-9));
        assertThat(rounds.prettify()).doesNotContain("account", "example.org", "$");
    }

    @Test
    void anUnpublishedRoundShowsOnlyItsCalendarWhoeverAsks() {
        World.Game game = world.question();
        game.fill();

        for (RequestSpecification caller : List.of(
                People.visitor(), people.api(people.forecasterIn(game.poolId)), people.api(people.operator()))) {
            assertThat(caller.get(QUESTION + "/rounds").jsonPath().<String, Object>getMap("items[0]"))
                    .containsOnlyKeys(
                            "id",
                            "origin",
                            "targetPeriod",
                            "state",
                            "openedAt",
                            "closesAt",
                            "publishesAt",
                            "outcomeVersion",
                            "withdrawn");
        }
        get(QUESTION + "/rounds/2020-01")
                .then()
                .body("state", equalTo("collecting"))
                .body("$", not(hasKey("machine")));
        assertThat(get(QUESTION + "/forecasts.csv").asString().lines()).hasSize(1);
    }

    @Test
    void anInternalQuestionIsAnsweredLikeOneThatDoesNotExist() {
        world.question(plan -> plan.isPublic = false).play(1);

        get("/api/v1/questions").then().body("items", empty());
        for (String path : List.of("", "/rounds", "/rounds/2020-01", "/forecasts.csv")) {
            get(QUESTION + path)
                    .then()
                    .statusCode(404)
                    .contentType("application/problem+json")
                    .body(equalTo(get("/api/v1/questions/none" + path).asString()));
        }
    }

    @Test
    void theCsvHoldsEachPublishedForecastOldestFirst() {
        World.Game game = world.question(plan -> plan.horizon = 2);
        game.play(2);
        Round first = game.round(World.START);

        List<String> lines = get(QUESTION + "/forecasts.csv")
                .then()
                .contentType("text/csv")
                .extract()
                .asString()
                .lines()
                .toList();

        assertThat(lines).hasSize(3);
        List<String> header = List.of(lines.get(0).split(",", -1));
        String[] cells = lines.get(1).split(",", -1);
        assertThat(lines.get(1)).startsWith("2020-01,2020-03,log-change,resolved,");
        assertThat(Double.parseDouble(cells[header.indexOf("forecast_mean")]))
                .isEqualTo(first.published().orElseThrow().forecast().mean());
        assertThat(Double.parseDouble(cells[header.indexOf("outcome")]))
                .isEqualTo(first.outcome().orElseThrow());
        assertThat(lines.get(2))
                .startsWith("2020-02,2020-04,log-change,published,")
                .contains(",3,3,,%,");
        assertThat(lines.get(2).split(",", -1)[header.indexOf("q0.1") - 1]).isEmpty();
    }

    @Test
    void aCursorLeadsToTheNextPageEvenAfterANewRoundOpens() {
        World.Game game = world.question();
        game.play(2);

        String next = get(QUESTION + "/rounds?limit=2")
                .then()
                .body("items.origin", contains("2020-03", "2020-02"))
                .extract()
                .path("next");
        game.play(1);

        get(QUESTION + "/rounds?limit=2&cursor=" + next)
                .then()
                .body("items.origin", contains("2020-01"))
                .body("next", nullValue());
    }

    @Test
    void aWrongLimitOrCursorIsRefused() {
        for (String query : List.of("limit=0", "limit=1001", "limit=ten", "limit=99999999999", "cursor=x")) {
            get("/api/v1/questions?" + query)
                    .then()
                    .statusCode(400)
                    .body("detail", containsString(query.substring(0, query.indexOf('='))));
        }
    }
}
