package org.nstar.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;

import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Bots;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.web.api.Client;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;

@PlatformTest
class ManualBotTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Pools pools;

    @Inject
    Shop shop;

    @Inject
    Bots bots;

    @Inject
    Outcomes outcomes;

    @Test
    void theManualsBotIsInvitedAnswersAndIsShownAsABot() throws Exception {
        World.Game game = world.question(plan -> {
            plan.poolKind = Pool.Kind.BOTS;
            plan.people = 0;
            plan.recruiting = Hiring.Recruiting.INVITATION;
            plan.begin = false;
        });
        String pool = "/operator/pools/" + pools.get(game.poolId).key();
        Person operator = people.operator();
        people.as(operator).get("/operator/pools/new").then().body(containsString("value=\"BOTS\""));
        String handOver = people.as(operator)
                .formParam("name", "Parrot")
                .post(pool + "/bots")
                .header("Location");
        String token = people.as(operator).get(handOver).asString().replaceFirst("(?s).*id=\"token\">([^<]+)<.*", "$1");
        world.pass(Duration.ZERO);
        People.bearing(token).get("/api/v1/tasks").then().body("items[0].state", equalTo("invited"));

        assertThat(run(token)).startsWith("By what percentage will");
        assertThat(run(token)).isEmpty();

        assertThat(game.publish()
                        .published()
                        .orElseThrow()
                        .forecast()
                        .poolWeights()
                        .get("" + game.poolId))
                .isPositive();
        assertThat(game.spent()).isEqualTo(World.dollars(2));
        for (String page : List.of("/", "/questions/simulated-inflation")) {
            People.visitor().get(page).then().body(containsString("1 bot"), not(containsString("1 person")));
        }
        People.visitor()
                .get("/questions/simulated-inflation/rounds/2020-01")
                .then()
                .body(containsString("It asked 3 bots"), containsString("inflation (bots)"));
        people.as(operator)
                .get("/operator/rounds/" + game.round().id())
                .then()
                .body(containsString("Parrot (bot)"), containsString("inflation (bots)"));
        people.as(operator).get(pool).then().body(containsString("New token for Parrot (bot)"));
        assertThat(people.as(operator).get("/research/exports/responses.csv").asString())
                .contains("excluded_by,bot,")
                .containsPattern("-bots,.*,false,,true,");
        outcomes.enter(Actor.SYSTEM, game.round().id(), 2, "Released");
        People.visitor().get("/questions/simulated-inflation").then().body(containsString("include those of bots"));
        world.assertAuditHolds();
    }

    @Test
    void theManualsBotFillsInASurveysForm() throws Exception {
        Shop.Opened opened = shop.survey(plan -> {
            plan.poolKind = Pool.Kind.BOTS;
            plan.people = 0;
            plan.owned = false;
        });
        String token = bots.add(Actor.SYSTEM, pools.all().get(0).id(), "Parrot").token();
        opened.upload(World.START.plus(1), IntStream.rangeClosed(1, 12), false);

        assertThat(run(token).lines().count()).isGreaterThan(1);
        world.goTo(opened.wave().closesAt());
        People.visitor()
                .get("/surveys/simulated-demand/waves/" + opened.wave().id())
                .then()
                .body(containsString("incl. 1 bot"));
    }

    @Test
    void aBotsTokenAnswersTasksAndANewOneEndsItAndNoPoolMixesBotsWithPeople() {
        Client operator = Client.of(people, people.operator());
        operator.send("POST", "/operator/pools", "{'name': 'Models', 'kind': 'bots'}")
                .body("name", equalTo("Models (bots)"));
        operator.send("PATCH", "/operator/pools/models-bots", "{'name': 'Experts'}")
                .body("name", equalTo("Experts (bots)"));
        operator.send("POST", "/operator/pools", "{'name': 'Staff'}");
        var bot = operator.send("POST", "/operator/pools/models-bots/bots", "{'name': 'Parrot'}")
                .statusCode(201)
                .extract()
                .jsonPath();
        long person = people.forecaster().id();

        operator.send("PUT", "/operator/pools/models-bots/members/" + person).statusCode(409);
        operator.send("PUT", "/operator/pools/staff/members/" + bot.getLong("person"))
                .statusCode(409);
        operator.send("POST", "/operator/pools/staff/bots", "{'name': 'Parrot'}")
                .statusCode(409);
        operator.send("POST", "/operator/pools/models-bots/bots/" + person + "/token")
                .statusCode(404);
        People.bearing(bot.getString("token"))
                .get("/api/v1/operator/pools")
                .then()
                .statusCode(403);
        String renewed = operator.send("POST", "/operator/pools/models-bots/bots/" + bot.getLong("person") + "/token")
                .extract()
                .path("token");
        People.bearing(bot.getString("token")).get("/api/v1/tasks").then().statusCode(401);
        People.bearing(renewed).get("/api/v1/tasks").then().statusCode(200);
    }

    private static String run(String token) throws Exception {
        String script = Files.readString(Path.of("docs", "bots.md")).replaceFirst("(?s).*```python\n(.*?)```.*", "$1");
        ProcessBuilder python = new ProcessBuilder("python3", "-c", script).redirectErrorStream(true);
        python.environment()
                .putAll(Map.of(
                        "NSTAR_URL",
                        "http://127.0.0.1:" + RestAssured.port,
                        "BOT_TOKEN",
                        token,
                        "no_proxy",
                        "127.0.0.1"));
        Process bot = python.start();
        String output = new String(bot.getInputStream().readAllBytes(), UTF_8);
        assertThat(bot.waitFor()).as(output).isZero();
        return output;
    }
}
