package org.nstar.platform.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.nstar.testing.SimulatedHub.FIRST_ROUND;
import static org.nstar.testing.Steps.press;
import static org.nstar.testing.Steps.sees;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.CommandRun;
import org.nstar.format.export.Folder;
import org.nstar.format.hub.HubContents;
import org.nstar.format.hub.HubFiles;
import org.nstar.format.hub.ModelOutput;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundDistributions;
import org.nstar.platform.web.api.Client;
import org.nstar.platform.workflow.Workflow;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.SharedData;
import org.nstar.testing.SimulatedHub;
import org.nstar.testing.World;

@PlatformTest
class HubsTest {
    private static final String KEY = "simulated-flu";
    private static final LocalDate SECOND_ROUND = FIRST_ROUND.plusWeeks(1);

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    ApiTokens tokens;

    @Inject
    Workflow workflow;

    @Inject
    Sql sql;

    @Inject
    DataSource database;

    @TempDir
    Path folder;

    @Test
    void aRealHubComesOutWithItsTeamsNumbersUnchangedAndNoNegativeQuantile() throws IOException {
        Path real = SharedData.data("hubverse/flu-metrocast");
        world.goTo(Instant.parse("2026-09-01T00:00:00Z"));
        Path token = Files.writeString(
                folder.resolve("token"), people.token(people.operator(), TokenScope.OPERATOR_WRITE) + "\n");
        CommandRun run = CommandRun.of(
                "import-hub", real, "--server", "http://127.0.0.1:" + RestAssured.port, "--token-file", token);
        assertThat(run.out()).as(run.err()).contains("Took 77 series, 4 teams and 1 round.");
        replay();

        HubContents before = HubContents.read(HubFiles.of(real));
        HubContents after = exported("flu-metrocast");
        Map<String, List<ModelOutput.Forecast>> round =
                after.forecasts().firstEntry().getValue();
        assertThat(after.calendar()).isEqualTo(before.calendar());
        before.forecasts()
                .firstEntry()
                .getValue()
                .forEach((team, given) -> assertThat(Set.copyOf(round.get(team)).equals(Set.copyOf(given)))
                        .as(team)
                        .isTrue());
        assertThat(round.get("nstar-combined")).hasSize(77 * 4);
        assertThat(sql.list(
                        "select forecast from round where published_at is not null",
                        row -> RoundDistributions.published(row).quantile(0.001)))
                .allMatch(lowest -> lowest >= 0);
        assertThat(sql.queryLong("select count(*) from round where state = 'RESOLVED'"))
                .isEqualTo(77 * 4);
    }

    @Test
    void pastRoundsAreReplayedInOrderAndSaySo() throws IOException {
        world.goTo(Instant.parse("2020-06-01T00:00:00Z"));
        SimulatedHub hub = new SimulatedHub(SECOND_ROUND.plusWeeks(1));
        List.of(FIRST_ROUND, SECOND_ROUND)
                .forEach(date ->
                        hub.with("a-one", date, 2).with("b-two", date, 3).with("c-wild", date, 90));
        Person operator = people.operator();
        Page page = people.signIn(Browser.desktop(), operator);
        page.navigate("/operator/hubs");
        page.getByLabel("Zip archive").setInputFiles(new FilePayload("hub.zip", "application/zip", hub.zip()));
        Looks.check(page, "operator-hub");
        press(page, "Import");
        assertThat(page.content()).contains("Took 2 series, 3 teams and 2 rounds.");
        replay();

        assertThat(sql.list(Round.SELECT + "where r.state <> 'SKIPPED'", Round::read))
                .hasSize(8)
                .allSatisfy(round -> {
                    assertThat(round.state()).isEqualTo(Round.State.RESOLVED);
                    assertThat(round.published()
                                    .orElseThrow()
                                    .forecast()
                                    .distribution()
                                    .quantile(0.9))
                            .isEqualTo(5);
                    assertThat(round.decided().orElseThrow().machine().notes().toString())
                            .contains("eplayed");
                });
        world.assertAuditHolds();
        page.navigate("/research/scores/" + KEY);
        sees(page, "c-wild");
        page.navigate("/operator/surveys/" + KEY + "/edit");
        page.getByLabel("Show its forecasts to visitors").check();
        press(page, "Save");
        page.navigate("/surveys/" + KEY);
        Looks.check(page, "visitor-hub");
        assertThat(exported(KEY).forecasts()).hasSize(2);
        new Exported(folder.resolve("out")).assertFollows("hub-config/tasks.json", "hubverse-tasks-6.0.0.schema.json");
    }

    @Test
    void aTeamPostsItsOwnFileUntilTheHubsDeadlineAndNoOtherTeams() {
        world.goTo(Instant.parse("2020-01-07T12:00:00Z"));
        Person operator = people.operator();
        Client admin = Client.of(people, operator);
        upload(admin, "", new SimulatedHub(FIRST_ROUND.minusWeeks(1)).with("a-one", FIRST_ROUND, 2))
                .body("survey", equalTo(KEY));
        admin.send("PATCH", "/operator/surveys/" + KEY, "{'terms': {'outsideMachines': ['a-one', 'B-two', 'c-late']}}")
                .statusCode(200);
        world.goTo(Instant.parse("2020-01-14T12:00:00Z"));
        upload(admin, "?survey=" + KEY, new SimulatedHub(FIRST_ROUND))
                .body("notes[0]", containsString("2 new or revised values"));
        workflow.advance();
        Client team = new Client(
                tokens.create(operator.id(), "B", Set.of(TokenScope.OPERATOR_MACHINES), 9, Optional.of("B")), Map.of());
        Client untied = new Client(people.token(operator, TokenScope.OPERATOR_MACHINES), Map.of());
        String file = SimulatedHub.modelOutput(SECOND_ROUND, 4);

        post(team, "a-one", file).statusCode(403);
        team.get("/operator/machines/a-one/rounds").statusCode(403);
        Client.refused(post(team, "B-two", SimulatedHub.modelOutput(FIRST_ROUND, 4)), "file");
        post(team, "B-two", file.replace("US,quantile,0.90,6.0", "US,quantile,0.90,1.0"))
                .statusCode(400);
        assertThat(sql.queryLong("select count(*) from outside_prediction where machine = 'B-two'"))
                .isZero();
        Client.refused(post(team, "B-other", file), "machine");
        post(untied, "a-one", file).statusCode(200);
        // As when all teams have posted some numbers, and not yet the others.

        sql.update("update round set due_at = opened_at where state = 'PENDING' and id < (select max(id) from round)");
        Page page = people.signIn(Browser.phone(), operator);
        page.navigate("/operator/surveys/" + KEY + "/waves/" + sql.queryLong("select max(id) from wave"));
        assertThat(page.locator("tbody tr").allInnerTexts())
                .containsExactly("B-two\t0 of 4", "a-one\t4 of 4", "c-late\t0 of 4");
        assertThat(page.innerText("main")).doesNotContain("Waiting for the machine");
        Looks.check(page, "operator-hub-waiting");

        // The hub's files are due on Wednesday, by the end of the day in New York.
        world.goTo(Instant.parse("2020-01-16T04:59:00Z"));
        post(team, "B-two", SimulatedHub.modelOutput(SECOND_ROUND, 6))
                .statusCode(200)
                .body("stored", equalTo(4))
                .body("missing", equalTo(0));
        world.pass(Duration.ofMinutes(1));
        post(team, "B-two", file).statusCode(409);
        assertThat(sql.list(Round.SELECT + "where r.published_at is not null order by r.id desc limit 4", Round::read))
                .extracting(round -> round.published()
                        .orElseThrow()
                        .forecast()
                        .distribution()
                        .quantile(0.5))
                .containsExactly(5.0, 5.0, 5.0, 5.0);
    }

    @Test
    void aHubThatIsImportedAgainBringsItsFilesToTheWaitingWaveAndToNewRounds() {
        world.goTo(Instant.parse("2020-01-07T12:00:00Z"));
        Client admin = Client.of(people, people.operator());
        upload(admin, "", new SimulatedHub(FIRST_ROUND.minusWeeks(1)).with("a-one", FIRST_ROUND, 2));
        replay();
        world.goTo(Instant.parse("2020-01-14T12:00:00Z"));
        upload(admin, "?survey=" + KEY, new SimulatedHub(FIRST_ROUND));
        replay();

        upload(
                        admin,
                        "?survey=" + KEY,
                        new SimulatedHub(FIRST_ROUND)
                                .with("a-one", FIRST_ROUND, 9)
                                .with("a-one", SECOND_ROUND, 3)
                                .with("b-new", SECOND_ROUND, 90))
                .body("notes[0]", containsString("4 awaited forecasts"))
                .body("notes[1]", containsString("b-new"));
        replay();
        world.goTo(Instant.parse("2020-02-20T12:00:00Z"));
        SimulatedHub later = new SimulatedHub(SECOND_ROUND.plusWeeks(2)).with("a-one", SECOND_ROUND.plusWeeks(1), 4);
        upload(Client.of(people, people.operator()), "?survey=" + KEY, later)
                .body("notes[0]", containsString("1 new round"));
        replay();

        assertThat(sql.list(Round.SELECT + "where r.state = 'RESOLVED' order by r.id", Round::read))
                .extracting(round -> round.published()
                        .orElseThrow()
                        .forecast()
                        .distribution()
                        .quantile(0.5))
                .containsExactly(2.0, 2.0, 2.0, 2.0, 3.0, 3.0, 3.0, 3.0, 4.0, 4.0, 4.0, 4.0);
        world.assertAuditHolds();
    }

    private void replay() {
        do {
            workflow.advance();
        } while (sql.exists("select from hub_stage") && !sql.exists("select from job where problem is not null"));
        workflow.advance();
    }

    private HubContents exported(String key) throws IOException {
        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.parse(List.of(key), null, null))) {
            snapshot.write(ExportFormat.HUBVERSE, Folder.at(folder.resolve("out")));
        }
        return HubContents.read(HubFiles.of(folder.resolve("out")));
    }

    private static ValidatableResponse upload(Client client, String query, SimulatedHub hub) {
        return client.request()
                .contentType("application/zip")
                .body(hub.zip())
                .post("/operator/hubs" + query)
                .then()
                .statusCode(200);
    }

    private static ValidatableResponse post(Client client, String machine, String file) {
        return client.sendCsv("PUT", "/operator/machines/" + machine + "/surveys/" + KEY + "/model-output", file);
    }
}
