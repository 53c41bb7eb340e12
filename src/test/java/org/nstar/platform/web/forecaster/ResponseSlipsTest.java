package org.nstar.platform.web.forecaster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.PlausibleRange;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.money.Pay;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.Browser;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Steps;
import org.nstar.testing.World;

@PlatformTest
class ResponseSlipsTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Memberships memberships;

    @Inject
    Responses responses;

    @Inject
    Slips slips;

    @Inject
    Sql sql;

    @Inject
    Outcomes outcomes;

    /** The range is that of a rate near 4.3 whose past holds a crisis, so that it reaches below zero. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0.043,    ,    , Did you mean 4.3?
            -0.2,     ,    , never been below zero
            -4.2,     ,    , Did you mean 4.2?
            43,       ,    , Did you mean 4.3?
            4.3,     1, 400, Your interval reaches 400
            4.3,     3, 6.5,
            0.9,      ,    ,
            0,        ,    ,
            """)
    void aSlipIsQuestionedAndABoldResponseIsNot(BigDecimal value, BigDecimal low, BigDecimal high, String words) {
        TypedResponse typed = new TypedResponse(value, Optional.ofNullable(low), Optional.ofNullable(high), "", false);

        Optional<String> doubt = slips.doubt(1, Target.LEVEL, PlausibleRange.around(4.3, 3), typed);

        if (words == null) {
            assertThat(doubt).isEmpty();
        } else {
            assertThat(doubt).get().asString().contains(words);
        }
    }

    @Test
    void aPointForThousandsIsQuestionedAndTheSuggestionCanBeTyped() {
        TypedResponse typed = new TypedResponse(new BigDecimal("1.100"), Optional.empty(), Optional.empty(), "", false);

        assertThat(slips.doubt(1, Target.LEVEL, PlausibleRange.around(1104, 300), typed))
                .get()
                .asString()
                .startsWith("Did you mean 1100?");
    }

    @Test
    void aPageAsksFirstAlsoInPracticeAndTheApiWarns() {
        World.Game game = world.question(plan -> plan.series = Series.of(Period.month(2008, 1), bumpyPrices()));
        Person person = accounts.get(game.people.get(0));
        long round = game.round().id();

        for (String path : List.of("/tasks/" + round, "/practice/" + game.question.key() + "/2018-01")) {
            people.as(person)
                    .formParam("value", "0.05")
                    .post(path)
                    .then()
                    .statusCode(422)
                    .body(containsString("Did you mean 5%?"));
        }
        people.as(person)
                .formParams("value", "5", "low", "1", "high", "400", "confirmed", "5")
                .post("/tasks/" + round)
                .then()
                .statusCode(422)
                .body(containsString("Yes, I mean 5%, from 1 to 400"));
        assertThat(responses.ofRound(round)).isEmpty();

        people.api(person)
                .contentType("application/json")
                .body("{\"value\": 0.05}")
                .put("/api/v1/tasks/" + round + "/response")
                .then()
                .statusCode(200)
                .body("warning", containsString("Did you mean 5%?"));
    }

    @Test
    void someoneWhoLeftThePoolKeepsWhatTheyTypedAndIsShownTheWayBack() {
        World.Game game = world.question();
        game.answer(0, 2.5);
        memberships.leave(game.people.get(0), game.poolId);

        people.as(accounts.get(game.people.get(0)))
                .formParam("value", "2.75")
                .post("/tasks/" + game.round().id())
                .then()
                .statusCode(403)
                .body(containsString("value=\"2.75\""), containsString("See your pools"));
    }

    @Test
    void ownDataIsDownloadedAsTyped() {
        World.Game game = world.question();
        Person person = accounts.get(game.people.get(0));
        people.as(person)
                .formParams("value", "2.5", "low", "2", "high", "3.1")
                .post("/tasks/" + game.round().id());

        JsonPath data = people.as(person).get("/account/data/download").jsonPath();

        assertThat(data.getString("responses[0].period")).isEqualTo("2021-01");
        assertThat(data.getString("responses[0].asTyped")).isEqualTo("[value:2.5, low:2, high:3.1, unit:%]");
    }

    @Test
    void aResultShowsHowItsBonusWasReachedAndToppedUp() {
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.pay = new Pay(World.dollars(2), World.dollars(3), BigDecimal.ZERO);
        });
        game.answer(0, 0.3);
        long round = game.publish().id();
        sql.update("update asked_round set bonus_scale = 1");
        outcomes.enter(Actor.SYSTEM, round, Target.LOG_CHANGE.fromAsked(0.8), "First figure");
        outcomes.enter(Actor.SYSTEM, round, Target.LOG_CHANGE.fromAsked(0.4), "Corrected");
        Page page = people.signIn(Browser.phone(), accounts.get(game.people.get(0)));

        page.navigate("/results/" + round);
        Steps.sees(page, "$3.00 × (1 − (0.10 / 1)²) = $2.97");
        Steps.sees(page, "$2.25 at first, and was topped up by $0.72");
        Browser.screenshot(page, "forecaster-result-pay");
        page.navigate("/earnings");
        Steps.sees(page, "Bonus top-up");
    }

    /** Rising by about 5% a year, and by anything from 2% to 8%. */
    private static double[] bumpyPrices() {
        return IntStream.range(0, 160)
                .mapToDouble(t -> 100 * Math.exp(0.004 * t + 0.015 * Math.sin(t / 3.0)))
                .toArray();
    }
}
