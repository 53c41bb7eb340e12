package org.nstar.platform.web.forecaster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Profiles;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.testing.Payday;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class ForecasterPagesTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Profiles profiles;

    @Inject
    Sessions sessions;

    @Inject
    Responses responses;

    @Inject
    Sql sql;

    @Inject
    Payday payday;

    @Test
    void someoneWhoIsOwedMoneyIsAskedForPayoutDetailsUntilTheyGiveThem() {
        World.Game game = world.question();
        Supplier<String> earnings = () ->
                people.as(accounts.get(game.people.get(0))).get("/earnings").asString();
        assertThat(earnings.get()).doesNotContain("Add your payout details");

        game.answer(0, 2);
        assertThat(earnings.get()).contains("Add your payout details");

        payday.choosePayPal(game);
        assertThat(earnings.get()).doesNotContain("Add your payout details");
    }

    @Test
    void noPageChangesWithTheSecretsOfAnUnpublishedRound() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        game.play(1);
        game.answer(0, 0.2);
        game.answer(1, 0.3);
        long open = game.round().id();
        String question = "/questions/" + game.question.key();
        List<String> paths = List.of(
                "/",
                question,
                question + "/rounds/2020-01",
                question + "/rounds/2020-02",
                "/tasks",
                "/tasks/" + open,
                "/results",
                "/results/" + open,
                "/earnings",
                "/leaderboard");
        String session = sessions.start(accounts.get(game.people.get(0)));
        List<String> before = read(session, paths);

        game.answer(1, 7.77);
        game.answer(2, 7.77);
        sql.update("""
                do $$ begin
                  set local session_replication_role = replica;
                  update round set prediction = prediction || '{"mean": 55, "variance": 66}', naive_mean = 44,
                                   decision = decision || '{"expectedMse": 33, "notes": ["secret"]}'
                  where published_at is null;
                end $$""");

        assertThat(read(session, paths)).isEqualTo(before);
        game.publish();
        as(game, 0).get("/results/" + open).then().body(containsString("73.33%"), containsString("7.77%"));
    }

    @Test
    void anInternalQuestionDisclosesItsForecastOnlyWithTheOutcome() {
        World.Game game = world.question(plan -> {
            plan.isPublic = false;
            plan.horizon = 1;
        });
        game.answer(0, 0.2);
        game.answer(1, 7.77);
        String result = "/results/" + game.publish().id();

        as(game, 0)
                .get(result)
                .then()
                .statusCode(200)
                .body(not(containsString("7.77")), not(containsString("Machine")));
        people.as(people.forecaster()).get("/practice").then().body(containsString("Nothing to practise on"));
        people.as(people.forecaster())
                .formParam("value", 1)
                .post("/practice/" + game.question.key() + "/2019-06")
                .then()
                .statusCode(404);

        game.release(World.START.plus(1));
        as(game, 0).get(result).then().body(containsString("7.77%"), containsString("Machine"));
    }

    @Test
    void onlyAForecasterOfThePoolSeesItsTaskAndOnlyTheirOwnResult() {
        World.Game game = world.question();
        game.answer(0, 2);
        long round = game.round().id();

        people.as(people.forecaster())
                .get("/tasks/" + round)
                .then()
                .statusCode(404)
                .body(not(containsString("inflation")));
        as(game, 1).get("/results/" + round).then().statusCode(404);
        for (String path : List.of("/tasks", "/results", "/earnings", "/leaderboard", "/practice")) {
            // Someone whose role has changed may still be owed.
            people.as(people.researcher()).get(path).then().statusCode(path.equals("/earnings") ? 200 : 403);
            People.visitor().get(path).then().header("Location", containsString("/sign-in"));
        }
    }

    @Test
    void aDecimalCommaIsReadOrAskedAboutWhateverTheServersLocale() {
        World.Game game = world.question();
        String task = "/tasks/" + game.round().id();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            as(game, 0)
                    .formParam("value", "2,500")
                    .post(task)
                    .then()
                    .statusCode(422)
                    .body(containsString("Write 2.500 or 2500."));
            as(game, 0).formParam("value", "2,5").post(task).then().statusCode(303);
            as(game, 0).get(task).then().body(containsString("value=\"2.5\""), containsString("$2.00"));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void confirmingOneImplausibleNumberDoesNotConfirmAnother() {
        World.Game game = world.question(plan -> plan.target = Target.LEVEL);
        String task = "/tasks/" + game.round().id();

        as(game, 0)
                .formParam("value", "150000")
                .post(task)
                .then()
                .statusCode(422)
                .body(containsString("Yes, I mean 150000 index"), containsString("id=\"value-unit\">index<"));
        as(game, 0)
                .formParams("value", "1500000", "confirmed", "150000")
                .post(task)
                .then()
                .statusCode(422);

        assertThat(responses.ofRound(game.round().id())).isEmpty();
    }

    @Test
    void aLateAnswerIsToldWhyNotAndKeepsWhatWasTyped() {
        World.Game game = world.question(plan -> plan.policy = "fixed(n=1)");
        String task = "/tasks/" + game.round().id();
        as(game, 0).post(task + "/claim").then().statusCode(303);
        world.pass(Duration.ofHours(2));
        game.answer(1, 2);

        as(game, 0)
                .formParams("value", "2.2", "reason", "A long thought")
                .post(task)
                .then()
                .statusCode(409)
                .body(containsString("the place went to someone else"), containsString("A long thought"));
    }

    @Test
    void aDeclinedPlaceGoesToSomeoneElse() {
        World.Game game = world.question(plan -> plan.policy = "fixed(n=1)");
        String task = "/tasks/" + game.round().id();
        as(game, 0).post(task + "/claim").then().statusCode(303);
        as(game, 1).post(task + "/claim").then().statusCode(409).body(containsString("have been taken"));

        as(game, 0).post(task + "/decline").then().statusCode(303);

        as(game, 1).post(task + "/claim").then().statusCode(303);
    }

    @Test
    void inHonoluluTheDeadlineMovesButThePeriodDoesNot() {
        World.Game game = world.question(plan -> plan.start = Period.month(2020, 3));
        Person reader = accounts.get(game.people.get(0));
        profiles.update(reader.id(), reader.name(), "Pacific/Honolulu", reader.preferences());

        as(game, 0)
                .get("/tasks/" + game.round().id())
                .then()
                .body(containsString("from March 2020 to March 2021"), containsString("17 Apr 2020, 07:00 HST"));
    }

    private List<String> read(String session, List<String> paths) {
        return paths.stream()
                .map(path -> People.inSession(session).get(path).asString())
                .toList();
    }

    private RequestSpecification as(World.Game game, int person) {
        return people.as(accounts.get(game.people.get(person)));
    }
}
