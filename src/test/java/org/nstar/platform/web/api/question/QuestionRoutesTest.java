package org.nstar.platform.web.api.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;
import static org.nstar.platform.web.api.Client.dollars;
import static org.nstar.platform.web.api.Client.refused;

import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.machine.Machines;
import org.nstar.format.Json;
import org.nstar.platform.web.api.Client;
import org.nstar.testing.AtOnce;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class QuestionRoutesTest {
    private static final String QUESTIONS = "/operator/questions";
    private static final String QUESTION = QUESTIONS + "/simulated-inflation";
    private static final String POOL = "pool-for-simulated-inflation";

    @Inject
    World world;

    @Inject
    People people;

    private Client operator;
    private World.Game game;

    @BeforeEach
    void setUp() {
        game = world.question();
        operator = Client.of(people, people.operator());
    }

    @Test
    void fourFieldsMakeAnInternalQuestionWithTheDefaults() {
        operator.send(
                        "POST",
                        QUESTIONS,
                        "{'title': 'Next year', 'series': 'prices-for-simulated-inflation', 'budget': " + dollars("60")
                                + ", 'pools': [{'pool': '" + POOL + "', 'fee': " + dollars("2.5") + "}]}")
                .statusCode(201)
                .body("key", equalTo("next-year"))
                .body("settings.public", equalTo(false))
                .body("settings.horizon", equalTo(12))
                .body("settings.machine", equalTo(Machines.standard().name()))
                .body("settings.pools[0].fee.amount", equalTo("2.50"));

        operator.get(QUESTIONS).body("items.key", contains("simulated-inflation", "next-year"));
    }

    @Test
    void aQuestionMayShareABudgetButNotBringOneToo() {
        String sharing = QUESTIONS + "?sharesBudget=simulated-inflation";
        String fields = "{'title': 'Next year', 'series': 'prices-for-simulated-inflation', 'pools': [{'pool': '" + POOL
                + "', 'fee': " + dollars("2.5") + "}]";

        operator.send("POST", sharing, fields + ", 'budget': " + dollars("60") + "}")
                .statusCode(400);
        operator.send("POST", QUESTIONS + "?sharesBudget=unknown", fields + "}").statusCode(400);
        operator.send("POST", sharing, fields + "}").statusCode(201).body("settings.budget.amount", equalTo("100.00"));

        operator.send("PATCH", QUESTION, "{'budget': " + dollars("7") + "}").statusCode(200);
        String second = QUESTIONS + "/next-year";
        operator.get(second).body("settings.budget.amount", equalTo("7.00"));

        operator.send("PATCH", second + "?sharesBudget=next-year", "{'budget': " + dollars("9") + "}")
                .body("settings.budget.amount", equalTo("9.00"));
        operator.get(QUESTION).body("settings.budget.amount", equalTo("7.00"));

        String joining = QUESTION + "?sharesBudget=next-year";
        operator.send("PATCH", joining, "{'budget': " + dollars("1") + "}").statusCode(400);
        operator.send("PATCH", joining, "{'policy': 'nstar@1'}")
                .statusCode(400)
                .body("detail", containsString("Upgrade it to nstar@2"));
        operator.send("PATCH", joining, "{}").body("settings.budget.amount", equalTo("9.00"));
    }

    @Test
    void settingsSentBackChangeNothingAndPostedAnewMakeACopy() {
        String changes = """
                {'description': 'All items', 'settleAfter': 1, 'cadence': 3, 'scheduledDay': 20, 'zone': 'Asia/Tokyo',
                 'answerDays': 7, 'closeTime': '09:30', 'reviewHours': 2, 'closeWhenFull': true, 'since': '2010-01',
                 'seed': 8, 'outsideMachines': ['mine'], 'outsideWaitHours': 4, 'outsideAlone': true, 'maxPeople': 9,
                 'paced': false, 'byInvitation': true, 'invitationHours': 11, 'claimMinutes': 30, 'public': false,
                 'budgetPer': 'annual', 'budgetCarried': true, 'budget': {'amount': '7.00', 'currency': 'USD'}}""";
        Map<String, Object> settings = operator.send("PATCH", QUESTION, changes)
                .body("version", equalTo(2))
                .extract()
                .path("settings");
        assertThat(settings)
                .containsAllEntriesOf(JsonPath.from(changes.replace('\'', '"')).getMap("$"))
                .containsEntry("title", "Simulated inflation");

        operator.send("PATCH", QUESTION, Json.write(settings)).body("version", equalTo(2));
        operator.send("POST", QUESTIONS, Json.write(settings))
                .body("key", equalTo("simulated-inflation-2"))
                .body("settings", equalTo(settings));
    }

    @Test
    void editsAtOnceKeepEachOthersChanges() throws Exception {
        List<String> edits = List.of("{'answerDays': 9}", "{'maxPeople': 4}", "{'reviewHours': 2}", "{'seed': 7}");

        AtOnce.run(
                edits.size(),
                i -> operator.send("PATCH", QUESTION, edits.get(i)).statusCode(200));

        assertThat(operator.get(QUESTION).extract().<Map<String, Object>>path("settings"))
                .containsAllEntriesOf(Map.of("answerDays", 9, "maxPeople", 4, "reviewHours", 2, "seed", 7));
    }

    @Test
    void aBadSettingIsRefusedByNameAndChangesNothing() {
        Map.of(
                        "horizon", "{'horizon': 3}",
                        "machine", "{'machine': 'oracle'}",
                        "zone", "{'zone': 'Mars'}",
                        "closeTime", "{'closeTime': '5pm'}",
                        "budget", "{'budget': " + dollars("1.005") + "}",
                        "budgetPer", "{'maxPeople': 2, 'budgetPer': 'weekly'}",
                        "inputs", "{'inputs': ['none']}",
                        "pools[0].pool", "{'pools': [{'pool': 'none', 'fee': " + dollars("1") + "}]}",
                        "pools[0].fee", "{'pools': [{'pool': '" + POOL + "', 'fee': " + dollars("-1") + "}]}")
                .forEach((field, json) -> refused(operator.send("PATCH", QUESTION, json), field));
        refused(operator.send("POST", QUESTIONS, "{}"), "series");

        operator.get(QUESTION).body("version", equalTo(1));
    }

    @Test
    void aBudgetIsPreviewedForANewQuestionAndForAnEditAndNothingIsStored() {
        String settings = Json.write(operator.get(QUESTION).extract().path("settings"));

        JsonPath asItIs = preview(QUESTIONS, settings);
        JsonPath withoutMoney = preview(QUESTION, "{'budget': " + dollars("0") + "}");

        assertThat(asItIs.getInt("bought.responses"))
                .isEqualTo(3 * asItIs.getInt("bought.rounds"))
                .isPositive();
        assertThat(asItIs.getDouble("bought.cost.amount")).isEqualTo(2.0 * asItIs.getInt("bought.responses"));
        assertThat(withoutMoney.getInt("bought.responses")).isZero();
        refused(
                operator.send("POST", QUESTION + "/preview", "{'budget': {'amount': '5', 'currency': 'EUR'}}"),
                "currency");
        operator.get(QUESTIONS).body("items.settings.budget.amount", contains("100.00"));
    }

    @Test
    void aPausedQuestionOpensNoRound() {
        operator.send("PUT", QUESTION + "/state", "{'state': 'paused'}").body("state", equalTo("paused"));

        game.release(World.START.plus(1));

        assertThat(game.rounds()).hasSize(1);
    }

    @Test
    void balancesShowWhatIsReservedOwedAndLeft() {
        game.answer(0, 2);

        operator.get("/operator/balances/simulated-inflation")
                .body("reserved.amount", equalTo("4.00"))
                .body("owed.amount", equalTo("2.00"))
                .body("room.left.amount", equalTo("94.00"));
        operator.send("PUT", "/operator/budgets/USD", "{'budget': " + dollars("10") + ", 'budgetPer': 'monthly'}")
                .body("room.left.amount", equalTo("4.00"));
        operator.send("DELETE", "/operator/budgets/USD").statusCode(204);
        operator.get("/operator/balances").body("items[0]", not(hasKey("room")));
    }

    @Test
    void aPanelReplacesThePoolsEarlierOne() {
        String panel = QUESTION + "/panels/" + POOL;

        operator.sendCsv("PUT", panel, "origin,forecaster,forecast\n2018-01,a,2\n2018-01,b,2.5\n2018-02,a,2.1\n")
                .body("responses", equalTo(3));
        operator.sendCsv("PUT", panel, "origin,forecaster,forecast\n2018-01,a,2\n2018-02,a,2.1\n")
                .body("responses", equalTo(2));
    }

    private JsonPath preview(String path, String json) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> operator.send("POST", path + "/preview", json)
                                .statusCode(200)
                                .extract()
                                .jsonPath(),
                        reply -> !reply.getString("state").equals("working"));
    }
}
