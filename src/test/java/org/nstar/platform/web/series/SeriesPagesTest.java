package org.nstar.platform.web.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.SharedData;

@PlatformTest
class SeriesPagesTest {
    private static final String FILE = "period,value\n2024-01,100.5\n2024-02,101.5\n2024-03,102.5\n";
    private static final Map<String, String> CPI = Map.of("name", "CPI", "unit", "points", "releaseLagDays", "15");

    @Inject
    People people;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Observations observations;

    @Inject
    Sql sql;

    private Person operator;

    @BeforeEach
    void hireOperator() {
        operator = people.operator();
    }

    @Test
    void onlyOperatorsMayLookOrImport() {
        Person researcher = people.researcher();
        for (String path : List.of("/operator/series", "/operator/series/new", "/operator/webhooks")) {
            people.as(researcher).get(path).then().statusCode(403);
        }
        String preview = stage("new", FILE);
        people.as(researcher).formParams(CPI).post(preview).then().statusCode(403);
        assertThat(catalog.all()).isEmpty();
    }

    @Test
    void aMalformedUploadNamesTheCauseAndStoresNothing() {
        upload("new", FILE.replace("101.5", "1o1.5").getBytes(UTF_8))
                .then()
                .statusCode(422)
                .body(containsString("data.csv"), containsString("1o1.5"));
        request()
                .multiPart("other", "x")
                .post("/operator/series/new/upload")
                .then()
                .statusCode(422);

        assertThat(sql.exists("select from import_draft union all select from series"))
                .isFalse();
    }

    @Test
    void aFaultyFormKeepsWhatWasTypedAndTheFile() {
        String preview = stage("new", FILE);

        request()
                .formParams("name", "Consumer prices", "unit", "", "releaseLagDays", "15")
                .post(preview)
                .then()
                .statusCode(422)
                .body(containsString("value=\"Consumer prices\""));
        assertThat(catalog.all()).isEmpty();

        request().formParams(CPI).post(preview).then().header("Location", "/operator/series/cpi");
    }

    @Test
    void importingTwiceChangesNothing() {
        String preview = stage("new", FILE);
        request().formParams(CPI).post(preview).then().statusCode(303);
        request().formParams(CPI).post(preview).then().statusCode(303);
        request().formParams(CPI).post(stage("new", FILE)).then().body(containsString("already a series named CPI"));
        String again = stage("cpi", FILE);
        request().get(again).then().body(containsString("changes nothing"));
        request().formParam("revision", 1).post(again).then().statusCode(303);

        assertThat(catalog.all()).hasSize(1);
        assertThat(sql.queryLong("select count(*) from observation")).isEqualTo(3);
    }

    @Test
    void aPreviewThatTheSeriesHasOutrunIsShownAgain() {
        request().formParams(CPI).post(stage("new", FILE));
        String slow = stage("cpi", FILE + "2024-04,103\n");
        request().formParam("revision", 1).post(stage("cpi", FILE + "2024-04,104\n"));

        request()
                .formParam("revision", 1)
                .post(slow)
                .then()
                .statusCode(409)
                .body(containsString("changed since the preview"));
        assertThat(observations.releases(catalog.byKey("cpi").id(), Period.month(2024, 4)))
                .extracting(Observation::value)
                .containsExactly(104.0);
    }

    @Test
    void aFileOfTwoFrequenciesCanFeedAQuarterlySeries() {
        String both = FILE + "2023Q4,99.5\n2024Q1,101.5\n";
        String preview = stage("new", both);
        request().get(preview).then().body(containsString("Read as quarterly"));
        request().formParams(CPI).formParam("frequency", "quarterly").post(preview);
        String next = stage("cpi", both + "2024Q2,104.5\n");

        request().get(next).then().body(containsString("These values are monthly, but CPI is quarterly."));
        request().formParams("frequency", "quarterly", "revision", "1").post(next);

        assertThat(observations.asOf(catalog.byKey("cpi").id(), Instant.now()))
                .contains(Series.of(Period.quarter(2023, 4), 99.5, 101.5, 104.5));
    }

    @Test
    void aFaultThatShowsOnlyAfterAnAnswerIsNamedAndTheImportCanBeCancelled() {
        String preview = stage("new", "period,a,b\n2024-01,1,2\n2024-02,3,4\n2024-03,5,6\n2099-01,,8\n");

        request().queryParam("column", "b").get(preview).then().body(containsString("2099-01, which has not begun"));
        request().post(preview + "/cancel").then().statusCode(303);

        assertThat(sql.exists("select from import_draft union all select from series"))
                .isFalse();
    }

    @Test
    void aFeedThatCannotBeFetchedKeepsWhatWasTyped() {
        try (LoopbackServer server = new LoopbackServer()) {
            server.answer(LoopbackServer.Response.of(404, ""));

            request()
                    .formParams(
                            "provider",
                            "csv",
                            "source",
                            server.address("/gone.csv").toString(),
                            "everyMinutes",
                            "90")
                    .post("/operator/series/new/feed")
                    .then()
                    .statusCode(422)
                    .body(containsString("status 404"), containsString("/gone.csv\""), containsString("\"90\""));
        }
        assertThat(sql.exists("select from import_draft")).isFalse();
    }

    @Test
    void theListIsSearchedByNameWithWildcardsTakenLiterally() {
        request().formParams(CPI).post(stage("new", FILE));

        request().queryParam("q", "cp").get("/operator/series").then().body(containsString("/series/cpi"));
        request().queryParam("q", "%").get("/operator/series").then().body(not(containsString("/series/cpi")));
    }

    @Test
    void anAlfredFileKeepsItsVintages() throws IOException {
        byte[] file = Files.readAllBytes(SharedData.data("formats/alfred_payems_vintages.csv"));
        request().formParams(CPI).post(upload("new", file).header("Location"));
        long id = catalog.byKey("cpi").id();
        Period january = Period.month(2021, 1);

        assertThat(observations.releases(id, january))
                .extracting(Observation::value)
                .startsWith(49.0, 166.0, 233.0);
        assertThat(observations.asOf(id, Instant.parse("2021-03-01T00:00:00Z")).map(Series::last))
                .contains(january);
        assertThat(observations.history(id).rebasings()).isEmpty();
    }

    private String stage(String key, String content) {
        return upload(key, content.getBytes(UTF_8))
                .then()
                .statusCode(303)
                .extract()
                .header("Location");
    }

    private Response upload(String key, byte[] content) {
        return request().multiPart("file", "data.csv", content).post("/operator/series/" + key + "/upload");
    }

    private RequestSpecification request() {
        return people.as(operator);
    }
}
