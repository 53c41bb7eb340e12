package org.nstar.platform.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;

import com.microsoft.playwright.Page;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.lifecycle.Privacy;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.experiment.Arms;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.money.Pay;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.web.api.Client;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.AtOnce;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.Steps;
import org.nstar.testing.World;

/** An experiment from its set-up, through the forms, to the export. */
@PlatformTest
class ArmsAndFieldsTest {
    private static final String EXPERIMENT = "/operator/experiments/simulated-inflation";
    private static final String ROUND = "/questions/simulated-inflation/rounds/2020-01";
    private static final String SHOWN =
            "{'name': 'shown', 'instructions': 'Look <b>closely</b>.', 'showsMachine': true";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Consents consents;

    @Inject
    Privacy privacy;

    @Inject
    Arms arms;

    @Inject
    Shop shop;

    @Inject
    Outcomes outcomes;

    @Inject
    Responses responses;

    @Inject
    Sql sql;

    @Inject
    DataSource database;

    @TempDir
    Path temporary;

    private World.Game game;
    private Client operator;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void anOperatorSetsAnExperimentUpAndAForecasterFillsItInOnAPhone() {
        open(plan -> {});
        Page desk = people.signIn(Browser.phone(), people.operator());
        desk.navigate(EXPERIMENT + "/arms");
        desk.getByLabel("Name").fill("shown");
        desk.getByLabel("Instructions").fill("Look <b>closely</b>.");
        desk.getByLabel("Show the machine's forecast").check();
        Browser.screenshot(desk, "experiment-arm");
        Steps.press(desk, "Save");
        desk.navigate(EXPERIMENT + "/fields");
        desk.getByLabel("Wording").fill("Choose blue.");
        desk.getByLabel("Name").fill("colour");
        desk.getByLabel("Options of a choice").fill("Red\nBlue\n");
        desk.getByLabel("Right answer").fill("Green");
        Steps.press(desk, "Add the field");
        Steps.sees(desk, "Choose one of the options");
        desk.getByLabel("Right answer").fill("Blue");
        Browser.screenshot(desk, "experiment-field");
        Steps.press(desk, "Add the field");
        field("{'name': 'height', 'label': 'Your height', 'kind': 'number'}");
        desk.navigate(EXPERIMENT);
        Looks.check(desk, "experiment");

        Page page = people.signIn(Browser.phone(), accounts.get(game.people.get(0)));
        page.navigate("/tasks/" + game.round().id());
        Steps.sees(page, "Look <b>closely</b>.");
        Steps.sees(page, String.format(Locale.ROOT, "January 2021 is %.2f%%", machine()));
        Looks.check(page, "experiment-task");
        page.getByLabel("Your answer").first().fill("2.5");
        page.getByLabel("Your height").fill("1,8");
        Steps.press(page, "Send answer");
        Steps.sees(page, "Fill this in");
        page.getByLabel("Blue", new Page.GetByLabelOptions().setExact(true)).check();
        Steps.press(page, "Send answer");
        Steps.sees(page, "is stored");
        page.navigate("/tasks/" + game.round().id());
        assertThat(page.getByLabel("Your height").inputValue()).isEqualTo("1.8");
        assertThat(page.content()).doesNotContain("Choose blue", "will not see the machine");
    }

    @Test
    void anArmThatSawTheMachineIsPaidAlikeButStaysOutOfTheForecastAndTheMoments() throws IOException {
        open(plan -> plan.pay = new Pay(World.dollars(2), World.dollars(1), BigDecimal.ZERO));
        long shown = arm(SHOWN + "}");
        assertThat(task(0).extract().jsonPath().getDouble("briefing.machine[0].mean"))
                .isCloseTo(machine(), within(1e-4));
        operator.send("PUT", EXPERIMENT + "/arms/" + shown, SHOWN + ", 'share': 0}")
                .statusCode(200);
        arm("{'name': 'control'}");
        task(1).body("briefing", equalTo(null));
        world.pass(Duration.ofSeconds(95));
        respond(0, "").statusCode(200);
        respond(1, "").statusCode(200);
        Client.refused(operator.send("PUT", EXPERIMENT + "/arms/" + shown, "{'name': 'shown'}"), "showsMachine");
        operator.send("DELETE", EXPERIMENT + "/arms/" + shown).statusCode(409);

        long round = game.publish().id();
        outcomes.enter(Actor.SYSTEM, round, game.question.subject().target().fromAsked(2.5), "Released");
        People.visitor().get(ROUND).then().body(containsString("1 answer counted. Nobody saw"));
        assertThat(game.spent()).isEqualTo(World.dollars(6));
        assertThat(export().rows("responses.csv"))
                .map(row -> cells(row, "arm", "arm_chance", "saw_machine", "excluded_by", "seconds", "bot"))
                .containsExactly("shown 1 true arm 95 false", "control 1 false  95 false");

        game.release(World.START.plus(1));
        assertThat(game.round()
                        .decided()
                        .orElseThrow()
                        .decision()
                        .hires()
                        .get(0)
                        .estimate()
                        .responses())
                .isEqualTo(1);
        task(0).body("briefing.instructions", equalTo("Look <b>closely</b>."));
    }

    @Test
    void aSurveysFormHasTheArmAndTheFieldsAndAFailedCheckLeavesOutNumbersThatAreAddedLater() {
        Shop.Opened opened = shop.survey(plan -> {});
        operator = Client.of(people, people.operator());
        String experiment = "/operator/experiments/" + opened.survey.key();
        operator.send("POST", experiment + "/arms", SHOWN + ", 'countsAnyway': true}")
                .statusCode(201);
        operator.send(
                        "POST",
                        experiment + "/fields",
                        "{'name': 'colour', 'label': 'Choose blue.', 'kind': 'choice', 'options': ['Red', 'Blue'], 'rightAnswer': 'Blue'}")
                .statusCode(201);
        long wave = opened.wave().id();
        Task first = opened.tasks().get(0);
        Task second = opened.tasks().get(1);

        Page page =
                people.signIn(Browser.phone(), accounts.get(first.accountId().orElseThrow()));
        page.navigate("/tasks/" + wave);
        Steps.sees(page, "The machine’s forecasts");
        Looks.check(page, "experiment-grid");
        Map.Entry<Long, TypedResponse> number =
                opened.form(first, 0).entrySet().iterator().next();
        page.locator("[name=value-" + number.getKey() + "]")
                .fill(number.getValue().value().toPlainString());
        page.getByLabel("Blue", new Page.GetByLabelOptions().setExact(true)).check();
        Steps.press(page, "Send answers");
        Steps.sees(page, "are stored");

        long careless = second.accountId().orElseThrow();
        Client.of(people, accounts.get(careless))
                .send(
                        "PUT",
                        "/tasks/" + wave + "/form",
                        "{'fields': {'colour': 'Red'}, 'responses': [{'round': "
                                + opened.form(second, 0).keySet().iterator().next()
                                + ", 'response': {'value': 1, 'confirmed': true}}]}")
                .statusCode(200);
        responses.submit(wave, careless, opened.form(second, 0));
        assertThat(responses.ofTask(second.id()))
                .hasSizeGreaterThan(1)
                .allMatch(response -> response.excludedFor().isPresent());

        world.goTo(opened.wave().closesAt());
        People.visitor().get("/surveys/simulated-demand/waves/" + wave).then().body(containsString("after seeing it"));
    }

    @Test
    void whenSuchAnArmCountsThePublicPageNoLongerSaysThatNobodySawTheMachine() {
        open(plan -> {});
        arm(SHOWN + ", 'countsAnyway': true}");
        game.fill();
        game.publish();
        People.visitor()
                .get(ROUND)
                .then()
                .body(containsString("3 of them given in an experiment"), not(containsString("Nobody saw")));
    }

    @Test
    void armsAreDrawnByTheirSharesAndOnceForEachPerson() throws Exception {
        open(plan -> {});
        arm("{'name': 'rare', 'share': 1}");
        arm("{'name': 'common', 'share': 3}");
        long survey = game.question.survey().id();
        List<Long> crowd = sql.ids(
                "insert into account (name, roles, created_at) select '', '{FORECASTER}', now() from generate_series(1, 400) returning id");
        Set<Long> drawn = ConcurrentHashMap.newKeySet();
        AtOnce.run(
                4,
                request -> drawn.add(
                        arms.assign(survey, crowd.get(0)).orElseThrow().armId()));
        QuarkusTransaction.requiringNew().run(() -> crowd.forEach(person -> arms.assign(survey, person)));

        assertThat(drawn).hasSize(1);
        // Over five standard deviations on each side of 100.
        assertThat(arms.of(survey).get(0).people()).isBetween(52, 148);
        assertThat(sql.list(
                        "select distinct name || ' ' || chance as line from arm_assignment join arm on id = arm_id",
                        row -> row.getString("line")))
                .containsExactlyInAnyOrder("rare 0.25", "common 0.75");
    }

    @Test
    void aFailedCheckLeavesAResponseOutForGoodAndItsFeeStaysOwed() throws IOException {
        open(plan -> plan.pay = new Pay(World.dollars(2), World.dollars(1), BigDecimal.ZERO));
        field("{'name': 'word', 'label': 'Type apple.', 'kind': 'text', 'rightAnswer': 'apple', 'eachWave': true}");
        assertThat(task(0).extract().asString()).contains("Type apple.").doesNotContain("rightAnswer");
        Client.refused(respond(0, ""), "fields.word");
        Client.refused(respond(0, "'wrod': 'apple'"), "fields.wrod");
        assertThat(responses.ofRound(game.round().id())).isEmpty();
        respond(0, "'word': ' APPLE '").statusCode(200);
        respond(1, "'word': 'pear'").statusCode(200);
        respond(1, "'word': 'apple'").statusCode(200);

        outcomes.enter(
                Actor.SYSTEM,
                game.publish().id(),
                game.question.subject().target().fromAsked(2.5),
                "Released");
        assertThat(game.spent()).isEqualTo(World.dollars(5));
        Exported export = export();
        assertThat(export.column("responses.csv", "excluded_by")).containsExactly("", "check");
        assertThat(export.column("fields.csv", "correct")).containsExactly("true", "false");
        assertThat(export.column("fields.csv", "task")).isEqualTo(export.column("responses.csv", "task"));
    }

    @Test
    void aFieldIsAskedOnceAndWhatCouldIdentifyFollowsConsentAndErasure() throws IOException {
        open(plan -> {});
        field("{'name': 'age', 'label': 'Age', 'kind': 'number'}");
        field("{'name': 'town', 'label': 'Town', 'kind': 'text', 'required': false}");
        field("{'name': 'mood', 'label': 'Mood', 'kind': 'choice', 'options': ['Good', 'Bad'], 'eachWave': true}");
        Client.refused(respond(0, "'age': '1e999', 'mood': 'Good'"), "fields.age");
        Client.refused(respond(0, "'age': 40, 'mood': 'Fine'"), "fields.mood");
        respond(0, "'age': 40.0, 'town': 'Ulm', 'mood': 'Good'").statusCode(200);
        respond(0, "'mood': 'Bad'").statusCode(200);
        assertThat(export().rows("fields.csv")).isEmpty();
        game.publish();
        game.release(World.START.plus(1));
        task(0).body("briefing.fields.name", equalTo(List.of("mood")));
        operator.send("DELETE", EXPERIMENT + "/fields/town").statusCode(204);

        assertThat(export().column("fields.csv", "value")).containsExactly("40", "", "Bad");
        consents.share(game.people.get(0), new Sharing(true, false));
        assertThat(export().column("fields.csv", "value"))
                .as("consent for reasons covers no field")
                .containsExactly("40", "", "Bad");
        consents.share(game.people.get(0), new Sharing(false, true));
        assertThat(export().column("fields.csv", "value")).containsExactly("40", "Ulm", "Bad");
        assertThat(people.as(accounts.get(game.people.get(0)))
                        .get("/account/data/download")
                        .asString())
                .contains("Ulm", "\"sharesReasons\" : false", "\"sharesFields\" : true");
        privacy.erase(Actor.SYSTEM, game.people.get(0));
        assertThat(sql.list("select value from extra_value order by field_id", row -> row.getString("value")))
                .containsExactly("40", "", "Bad");
    }

    @Test
    void theExportHasThoseWhoWereAskedAndDidNotReply() throws IOException {
        open(plan -> {
            plan.people = 3;
            plan.recruiting = Hiring.Recruiting.INVITATION;
        });
        arm("{'name': 'only'}");
        respond(0, "").statusCode(200);
        task(1);
        forecaster(1).send("POST", "/tasks/" + game.round().id() + "/decline");
        game.publish();

        assertThat(export().rows("non_responses.csv"))
                .map(row -> cells(row, "origin", "status", "arm") + " "
                        + row.get("opened_at").isEmpty())
                .hasSize(2)
                .contains("2020-01 declined only false")
                .anyMatch(line -> line.matches("2020-01 (silent|lapsed)  true"));
    }

    private void open(Consumer<World.Plan> changes) {
        game = world.question(changes);
        operator = Client.of(people, people.operator());
    }

    private double machine() {
        return game.question
                .subject()
                .target()
                .toAsked(game.round().decided().orElseThrow().machine().mean());
    }

    private long arm(String json) {
        return operator.send("POST", EXPERIMENT + "/arms", json)
                .statusCode(201)
                .extract()
                .jsonPath()
                .getLong("id");
    }

    private void field(String json) {
        operator.send("POST", EXPERIMENT + "/fields", json).statusCode(201);
    }

    private Client forecaster(int person) {
        return Client.of(people, accounts.get(game.people.get(person)));
    }

    private ValidatableResponse task(int person) {
        return forecaster(person).get("/tasks/" + game.round().id()).statusCode(200);
    }

    private ValidatableResponse respond(int person, String fields) {
        return forecaster(person)
                .send("PUT", "/tasks/" + game.round().id() + "/response", "{'value': 2.5, 'fields': {" + fields + "}}");
    }

    private Exported export() throws IOException {
        return Exported.of(database, ExportFormat.CSV, ExportFilter.EVERYTHING, temporary);
    }

    private static String cells(Map<String, String> row, String... names) {
        return Stream.of(names)
                .map(name -> row.get(name).replaceFirst("\\.0$", ""))
                .collect(Collectors.joining(" "));
    }
}
