package org.nstar.platform.web.api.research;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;
import static org.nstar.platform.web.api.Client.refused;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.research.BacktestWorker;
import org.nstar.platform.web.api.Client;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class ResearchRoutesTest {
    private static final String BACKTESTS = "/research/backtests";
    private static final String QUICK = "{'machine': 'naive', 'draws': 2, 'maxPeople': 2}";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    BacktestWorker worker;

    private Client researcher;

    @BeforeEach
    void hireResearcher() {
        researcher = Client.of(people, people.researcher());
    }

    @Test
    void aResearcherReadsInternalQuestionsButNothingUnpublished() throws IOException {
        World.Game game = world.question(plan -> plan.isPublic = false);
        game.play(1);
        game.fill();

        researcher.get("/research/questions").body("items.key", contains("simulated-inflation"));
        researcher
                .get("/research/questions/simulated-inflation/rounds")
                .body("items[0]", not(hasKey("machine")))
                .body("items[1].decision.n", equalTo(3));
        assertThat(researcher
                        .get("/research/exports/responses.csv?question=simulated-inflation")
                        .extract()
                        .asString()
                        .lines())
                .hasSize(1 + 3);
        assertThat(researcher
                        .get("/research/exports/responses.csv?from=2020-02")
                        .extract()
                        .asString()
                        .lines())
                .hasSize(1);
        try (ZipInputStream zip = new ZipInputStream(researcher
                .get("/research/exports/archive.zip")
                .contentType("application/zip")
                .extract()
                .asInputStream())) {
            assertThat(zip.getNextEntry()).isNotNull();
        }
        refused(researcher.get("/research/exports/archive.zip?format=xml"), "format");
    }

    @Test
    void aQuestionsBacktestStartsOnceAndGivesItsResult() {
        world.question(plan -> plan.horizon = 1).play(8);
        String start = "{'question': 'simulated-inflation', 'settings': " + QUICK + "}";

        int id = researcher
                .withKey("k")
                .send("POST", BACKTESTS, start)
                .statusCode(202)
                .body("state", equalTo("queued"))
                .extract()
                .path("id");
        researcher.withKey("k").send("POST", BACKTESTS, start).body("id", equalTo(id));
        researcher.get(BACKTESTS + "/" + id + "/result").statusCode(409);
        worker.runNext();

        researcher.get(BACKTESTS).body("items.state", contains("done"));
        researcher.get(BACKTESTS + "/" + id + "/result").body("results.name", hasItem("nstar"));
        researcher
                .get(BACKTESTS + "/" + id + "/report.html")
                .contentType("text/html")
                .body(containsString("Simulated inflation"));
        Client.of(people, people.researcher())
                .send("DELETE", BACKTESTS + "/" + id)
                .statusCode(403);
        researcher.send("DELETE", BACKTESTS + "/" + id).statusCode(204);
    }

    @Test
    void aBacktestOfFilesAsksWhatTheyLeaveOpen() {
        StringBuilder series = new StringBuilder("period,Food,Rent\n");
        StringBuilder panel = new StringBuilder("origin,forecaster,forecast\n");
        World.PRICES.toMap().forEach((period, value) -> {
            series.append(period + "," + value + "," + 2 * value + "\n");
            panel.append(period.isAfter(World.START) ? period + ",a,2\n" + period + ",b,2.5\n" : "");
        });

        int id = researcher
                .withKey("k")
                .request()
                .multiPart("series", "s.csv", series.toString().getBytes(UTF_8))
                .multiPart("panel", "p.csv", panel.toString().getBytes(UTF_8))
                .multiPart("settings", QUICK.replace('\'', '"'))
                .post(BACKTESTS + "/upload")
                .then()
                .statusCode(202)
                .body("doubt.options.value", contains("Food", "Rent"))
                .extract()
                .path("id");

        researcher
                .send("POST", BACKTESTS + "/" + id + "/answer", "{'answer': 'Rent'}")
                .body("state", equalTo("queued"));
    }
}
