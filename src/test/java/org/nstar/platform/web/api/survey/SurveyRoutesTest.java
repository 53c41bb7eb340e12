package org.nstar.platform.web.api.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.nstar.testing.World.START;

import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;

@PlatformTest
class SurveyRoutesTest {
    private static final String SURVEY = "/api/v1/operator/surveys/simulated-demand";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Pools pools;

    @Inject
    Funds funds;

    @Inject
    ProductClock clock;

    @Test
    void aSurveyIsSetUpSteeredAnsweredAndReadThroughTheApi() {
        clock.set(World.releaseOf(START));
        Person operator = people.operator();
        Person forecaster =
                people.forecasterIn(pools.create(Actor.SYSTEM, "Planners", Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                        .id());
        json(operator)
                .body("""
                {"frequency": "monthly", "horizons": [1, 2], "planHours": 5, "terms": {"title": "Simulated demand", "machine": "naive",
                 "budget": {"amount": "2", "currency": "XXX"}, "pools": [{"pool": "planners", "fee": {"amount": "0", "currency": "XXX"}}]}}""")
                .post("/api/v1/operator/surveys")
                .then()
                .statusCode(201)
                .body("key", equalTo("simulated-demand"));
        people.api(operator)
                .contentType("text/csv")
                .body(Shop.salesFile(IntStream.rangeClosed(1, 4), START, 30))
                .post(SURVEY + "/values?unit=boxes")
                .then()
                .statusCode(200)
                .body("added", hasSize(4));
        people.api(operator)
                .contentType("text/csv")
                .body("series,weight\nP-1,100\nP-2,1\nP-3,1\nP-4,1\n")
                .post(SURVEY + "/items")
                .then()
                .statusCode(200);
        world.pass(Duration.ZERO);

        int wave = people.api(operator)
                .get(SURVEY + "/waves")
                .then()
                .body("items.stage", contains("planning"))
                .extract()
                .path("items[0].id");
        people.api(operator).get(SURVEY + "/waves/" + wave + "/items").then().body("items[0].series", equalTo("p-1"));
        json(operator)
                .body("{\"choice\": \"add\"}")
                .put(SURVEY + "/waves/" + wave + "/items/p-2")
                .then()
                .statusCode(200);
        people.api(operator).post(SURVEY + "/waves/" + wave + "/send").then().statusCode(200);
        world.pass(Duration.ZERO);

        people.api(forecaster).get("/api/v1/tasks").then().body("items.numbers", contains(4));
        int round = people.api(forecaster)
                .get("/api/v1/tasks/" + wave + "/form")
                .then()
                .body("items.label", contains("P-1", "P-2"))
                .extract()
                .path("items[0].numbers[0].round");
        json(forecaster)
                .body("{\"value\": 20}")
                .put("/api/v1/tasks/" + wave + "/response")
                .then()
                .statusCode(409);
        json(forecaster)
                .body("{\"responses\": [{\"round\": " + round + ", \"response\": {\"value\": 21}}]}")
                .put("/api/v1/tasks/" + wave + "/form")
                .then()
                .statusCode(200);

        People.visitor()
                .get("/api/v1/surveys/simulated-demand/forecasts")
                .then()
                .statusCode(404);
        People.visitor().get("/surveys/simulated-demand").then().statusCode(404);
        json(operator)
                .body("{\"terms\": {\"public\": true}}")
                .patch(SURVEY)
                .then()
                .statusCode(200)
                .body("settings.planHours", equalTo(5));
        json(operator)
                .body("{\"title\": \"Other\"}")
                .patch("/api/v1/operator/questions/simulated-demand--p-1--level-1")
                .then()
                .statusCode(409);
        People.visitor().get("/api/v1/surveys").then().body("items.key", contains("simulated-demand"));
        People.visitor()
                .get("/api/v1/surveys/simulated-demand/forecasts")
                .then()
                .body("items.collect { it.forecasts.size() }", contains(0, 0, 2, 2));

        people.api(operator).post(SURVEY + "/waves/" + wave + "/publish").then().body("stage", equalTo("published"));
        String csv = People.visitor()
                .get("/api/v1/surveys/simulated-demand/forecasts/download")
                .then()
                .statusCode(200)
                .extract()
                .asString();
        assertThat(csv.lines()).hasSize(9).anyMatch(line -> line.startsWith("P-1,level,1,2020-01,2020-02,boxes,"));
        for (String format : List.of("xlsx", "parquet")) {
            people.api(operator)
                    .get(SURVEY + "/forecasts/download?format=" + format)
                    .then()
                    .statusCode(200)
                    .header("Content-Disposition", containsString(format));
        }
        world.assertAuditHolds();
    }

    private RequestSpecification json(Person person) {
        return people.api(person).contentType(ContentType.JSON);
    }

    @Test
    void laterFilesKeepTheWeeksOfTheCdcAndTheWeightsThatTheyLeaveOut() {
        Person operator = people.operator();
        pools.create(Actor.SYSTEM, "Planners", Pool.Kind.MEMBERS, Pool.Joining.INVITATION);
        json(operator).body("""
                {"frequency": "weekly", "horizons": [1], "terms": {"title": "Simulated demand", "machine": "naive",
                "budget": {"amount": "2", "currency": "XXX"}, "pools": [{"pool": "planners", "fee": {"amount": "0", "currency": "XXX"}}]}}""").post("/api/v1/operator/surveys");

        upload(operator, "/values", "YEAR,WEEK,a,b\n2014,52,1,1\n2014,53,2,2");
        upload(operator, "/items", "series,weight\na,4");

        upload(operator, "/values", "YEAR,WEEK,a,b\n2015,1,3,3")
                .body("latest", equalTo("2015-EW01"))
                .body("revisions", equalTo(0));
        upload(operator, "/items", "series,max\na,9");

        people.api(operator).get(SURVEY + "/series").then().body("items.find { it.label == 'a' }.weight", equalTo(4f));
        assertThat(funds.usualCurrency()).as("what a new question is offered").isEmpty();
    }

    private ValidatableResponse upload(Person operator, String route, String file) {
        return people.api(operator)
                .contentType("text/csv")
                .body(file)
                .post(SURVEY + route)
                .then()
                .statusCode(200);
    }
}
