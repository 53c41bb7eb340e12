package org.nstar.platform.web.api.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;
import static org.nstar.platform.web.api.Client.refused;

import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.format.table.Limits;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Client;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class SeriesRoutesTest {
    private static final String PRICES = "/operator/series/prices";
    private static final String FILE = "period,value\n2020-01,100\n2020-02,101\n2020-03,102\n";

    @Inject
    People people;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    private Client operator;

    @BeforeEach
    void createSeries() {
        operator = Client.of(people, people.operator());
        operator.send("POST", "/operator/series", "{'name': 'Prices', 'unit': 'index', 'frequency': 'monthly'}")
                .statusCode(201);
    }

    @Test
    void aPreviewStoresNothingAndImportingTwiceChangesNothing() {
        operator.sendCsv("POST", PRICES + "/upload/preview", FILE).body("added.value", contains(100f, 101f, 102f));
        operator.get(PRICES + "/observations").body("items", empty());

        operator.sendCsv("POST", PRICES + "/upload", FILE).body("observations", equalTo(3));
        operator.sendCsv("POST", PRICES + "/upload", FILE)
                .body("observations", equalTo(0))
                .body("unchanged", equalTo(3));

        String next = operator.get(PRICES + "/observations?limit=2")
                .body("items.period", contains("2020-01", "2020-02"))
                .extract()
                .path("next");
        operator.get(PRICES + "/observations?cursor=" + next).body("items.period", contains("2020-03"));
    }

    @Test
    void aRevisionLeavesTheEarlierVintageReadable() {
        clock.set(Instant.parse("2020-04-15T00:00:00Z"));
        operator.sendCsv("POST", PRICES + "/upload", FILE);
        clock.set(Instant.parse("2020-05-15T00:00:00Z"));

        operator.send(
                        "POST",
                        PRICES + "/observations",
                        "{'values': [{'period': '2020-03', 'value': 102.5}, {'period': '2020-04', 'value': 103}]}")
                .body("revised.to", contains(102.5f))
                .body("added.period", contains("2020-04"));

        operator.get(PRICES + "/observations?asOf=2020-05-01T00:00:00Z")
                .body("items.value", contains(100f, 101f, 102f));
        operator.get(PRICES + "/observations/2020-03").body("items.value", contains(102f, 102.5f));
    }

    @Test
    void anAmbiguousFileIsAnsweredWithItsOptions() {
        String two = "period,Food,Rent\n2020-01,100,50\n2020-02,101,51\n";

        refused(operator.sendCsv("POST", PRICES + "/upload", two), "column")
                .body("options.value", contains("Food", "Rent"));

        operator.sendCsv("POST", PRICES + "/upload?column=Rent", two).body("added.value", contains(50f, 51f));
    }

    @Test
    void aSingleDateTakesTheSeriesFrequency() {
        operator.sendCsv("POST", PRICES + "/upload", "date,x\n2020-04-01,7").body("added.period", contains("2020-04"));
    }

    @Test
    void dailyValuesTakeTheSeriesFrequency() {
        operator.send("POST", "/operator/series", "{'name': 'Sold', 'unit': 'boxes', 'frequency': 'weekly'}");
        String days = IntStream.rangeClosed(1, 14)
                .mapToObj(day -> LocalDate.of(2018, 1, day) + ",2\n")
                .collect(Collectors.joining());

        operator.sendCsv("POST", "/operator/series/sold/upload?reduce=sum", days)
                .body("added.value", contains(14f, 14f));
    }

    @Test
    void boundsAreStatedReplacedAndRemoved() {
        operator.send("PATCH", PRICES, "{'bounds': {'min': 1, 'max': 9, 'count': true}}")
                .statusCode(200);
        refused(operator.send("PATCH", PRICES, "{'name': 'Other', 'bounds': {'min': 5, 'max': 2}}"), "bounds");
        operator.send("PATCH", PRICES, "{'unit': 'points'}")
                .body("name", equalTo("Prices"))
                .body("bounds", equalTo(Map.of("min", 1f, "max", 9f, "count", true)));

        operator.send("PATCH", PRICES, "{'bounds': {'noFloor': true}}");
        operator.get(PRICES).body("bounds", equalTo(Map.of("noFloor", true)));
        operator.send("PATCH", PRICES, "{'bounds': {}}").body("bounds", nullValue());
    }

    @Test
    void anUploadThatBreaksOffIsTheSendersFault() {
        operator.request()
                .contentType("multipart/form-data; boundary=b")
                .body("--b\r\nContent-Disposition: form-data; name=\"series\"; filename=\"a.csv\"\r\n\r\n2020-01,1"
                        .getBytes(StandardCharsets.UTF_8))
                .post("/research/backtests/upload")
                .then()
                .statusCode(400)
                .body("detail", containsString("broke off"));
    }

    @Test
    void aWeeklySeriesKeepsTheNamesOfItsFirstWeeks() {
        for (String name : List.of("flu", "claims")) {
            operator.send(
                    "POST", "/operator/series", "{'name': '" + name + "', 'unit': 'cases', 'frequency': 'weekly'}");
        }
        operator.sendCsv("POST", "/operator/series/flu/upload", "YEAR,WEEK,x\n2014,52,1\n2014,53,2");
        operator.sendCsv("POST", "/operator/series/claims/upload", "date,x\n2015-01-03,1\n2015-01-10,2");

        operator.sendCsv("POST", "/operator/series/flu/upload", "YEAR,WEEK,x\n2015,1,3")
                .body("added.period", contains("2015-EW01"))
                .body("revised", empty());
        operator.sendCsv("POST", "/operator/series/claims/upload", "week,x\n2015-W03,3")
                .statusCode(200);

        assertThat(sql.list(
                        "select period, week_label(period_index, series_id) as label from observation order by series_id, period_index",
                        row -> row.getString("period") + "=" + row.getString("label")))
                .containsExactly(
                        "2014-EW52=2014-EW52",
                        "2014-EW53=2014-EW53",
                        "2015-EW01=2015-EW01",
                        "2015-01-03=2015-01-03",
                        "2015-01-10=2015-01-10",
                        "2015-01-17=2015-01-17");
        people.as(people.operator())
                .get("/operator/series/claims")
                .then()
                .body(containsString("the week of 17 Jan 2015"), not(containsString("week 3 of")));
    }

    @Test
    void tooLargeAnUploadGetsAProblemEvenIfItsLengthIsNotStated() {
        operator.request()
                .contentType("application/octet-stream")
                .body(new ByteArrayInputStream(new byte[Limits.FILE_BYTES + 1]))
                .post(PRICES + "/upload")
                .then()
                .statusCode(413)
                .contentType("application/problem+json")
                .body("detail", containsString("at most 50 MB"));
    }

    @Test
    void badValuesAreRefusedWhole() {
        String good = "{'period': '2020-01', 'value': 1}";
        for (String period : List.of("2020-01", "2020Q1", "2020-13", "January")) {
            refused(
                    operator.send(
                            "POST",
                            PRICES + "/observations",
                            "{'values': [" + good + ", {'period': '" + period + "', 'value': 2}]}"),
                    "values[1].period");
        }
        refused(operator.sendCsv("POST", PRICES + "/upload", ""), "file");
        operator.sendCsv("POST", PRICES + "/upload", "no periods here").statusCode(400);

        operator.get(PRICES + "/observations").body("items", empty());
    }

    @Test
    void aChangeKeepsWhatItLeavesOut() {
        operator.send("PATCH", PRICES, "{'releaseLagDays': 3}").body("name", equalTo("Prices"));

        operator.get(PRICES).body("releaseLagDays", equalTo(3));
    }

    @Test
    void aFeedIsPreviewedConnectedPolledAndDisconnected() {
        try (LoopbackServer publisher = new LoopbackServer()) {
            publisher.answer(LoopbackServer.Response.of(200, FILE));
            String feed = "{'provider': 'csv', 'source': '" + publisher.address("/prices.csv") + "'}";

            operator.send("POST", PRICES + "/feed/preview", feed).body("added", hasSize(3));
            operator.get(PRICES + "/feed").statusCode(404);
            operator.withKey("feed").send("PUT", PRICES + "/feed", feed).body("added", hasSize(3));
            publisher.answer(LoopbackServer.Response.of(500, ""));
            operator.withKey("feed")
                    .send("PUT", PRICES + "/feed", feed)
                    .header("Idempotent-Replayed", "true")
                    .body("added", hasSize(3));
            publisher.answer(LoopbackServer.Response.of(200, FILE + "2020-04,103\n"));
            operator.send("POST", PRICES + "/feed/poll").body("everyMinutes", equalTo(60));
            operator.send("DELETE", PRICES + "/feed").statusCode(204);

            operator.get(PRICES + "/feed").statusCode(404);
            operator.get(PRICES + "/observations").body("items", hasSize(4));
        }
    }
}
