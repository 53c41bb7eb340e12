package org.nstar.connector.fred;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.Json;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedException;
import org.nstar.platform.outbound.Outbound;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.LoopbackServer.Request;
import org.nstar.testing.LoopbackServer.Response;
import org.nstar.testing.TestSettings;

class FredFeedTest {
    private static final String KEY = "abcdef0123456789";
    private static final String OPEN = "9999-12-31";
    private static final Period AUGUST = Period.month(2025, 8);
    private static final List<Row> CPI = List.of(
            new Row("2025-09-11", OPEN, "2025-08-01", "100.125"),
            new Row("2025-10-24", "2025-12-17", "2025-09-01", "101.250"),
            new Row("2025-12-18", OPEN, "2025-09-01", "101.375"),
            new Row("2025-12-18", OPEN, "2025-10-01", "."),
            new Row("2025-12-18", OPEN, "2025-11-01", "102.500"));

    private record Row(String start, String end, String date, String value) {}

    @AutoClose
    private final LoopbackServer server = new LoopbackServer();

    @AutoClose
    private final Outbound outbound =
            new Outbound(true, new Outbound.Limits(Duration.ofSeconds(30), 1 << 20, Duration.ofMillis(1)));

    @Test
    void pagesGiveEveryVintageWithItsRevisionAndTheMissingOctober() {
        server.answer(request -> fred(request, CPI, 3));

        assertThat(fetch(Optional.of(KEY)).vintages())
                .containsExactly(
                        entry(LocalDate.of(2025, 9, 11), Series.of(AUGUST, 100.125)),
                        entry(LocalDate.of(2025, 10, 24), Series.of(AUGUST, 100.125, 101.25)),
                        entry(LocalDate.of(2025, 12, 18), Series.of(AUGUST, 100.125, 101.375, Double.NaN, 102.5)));
        assertThat(server.requests())
                .extracting(request -> request.query().get("offset"))
                .containsExactly("0", "0", "3");
    }

    @Test
    void moreThan2000VintagesAreFetchedInWindows() {
        LocalDate first = LocalDate.of(2015, 1, 1);
        server.answer(request -> fred(
                request,
                IntStream.range(0, 2100)
                        .mapToObj(i -> new Row(
                                first.plusDays(i).toString(),
                                i < 2097 ? first.plusDays(i + 2).toString() : OPEN,
                                "2014-0" + (1 + i % 3) + "-01",
                                Integer.toString(i)))
                        .toList(),
                10_000));

        Delivery delivery = fetch(Optional.of(KEY));

        assertThat(delivery.vintages()).hasSize(2100);
        assertThat(delivery.latest()).isEqualTo(Series.of(Period.month(2014, 1), 2097, 2098, 2099));
    }

    @Test
    void aPeriodThatWasDroppedAtARebasingIsNotInLaterVintages() {
        List<Row> rows = List.of(
                new Row("2025-10-24", "2025-12-17", "2025-08-01", "300"),
                new Row("2025-10-24", "2025-12-17", "2025-09-01", "303"),
                new Row("2025-12-18", OPEN, "2025-09-01", "100"),
                new Row("2025-12-18", OPEN, "2025-10-01", "101"));
        server.answer(request -> fred(request, rows, 100));

        assertThat(fetch(Optional.of(KEY)).vintages().values())
                .containsExactly(Series.of(AUGUST, 300, 303), Series.of(AUGUST.plus(1), 100, 101));
    }

    @Test
    void aSeriesThatAlfredLacksComesWithoutVintagesAndSaysSo() {
        List<Map<String, String>> today = Stream.of("08", "09")
                .map(month -> Map.of(
                        "realtime_start",
                        "2025-12-18",
                        "realtime_end",
                        "2025-12-18",
                        "date",
                        "2025-" + month + "-01",
                        "value",
                        "1" + month))
                .toList();
        server.answer(request ->
                request.path().endsWith("/observations") && !request.query().containsKey("realtime_start")
                        ? page(request.query(), "observations", today, 100)
                        : error(400, "Bad Request.  The series does not exist in ALFRED but may exist in FRED."));

        Delivery delivery = fetch(Optional.of(KEY));

        assertThat(delivery.latest()).isEqualTo(Series.of(AUGUST, 108, 109));
        assertThat(delivery.vintages()).isEmpty();
        assertThat(delivery.fallback().orElseThrow()).contains("no vintages");
        assertThat(delivery.notes()).anyMatch(note -> note.contains("terms of use"));
    }

    @Test
    void a429IsRetried() {
        AtomicBoolean refused = new AtomicBoolean();
        server.answer(request -> refused.getAndSet(true) ? fred(request, CPI, 100) : error(429, "Too Many Requests."));

        assertThat(fetch(Optional.of(KEY)).vintages()).hasSize(3);
    }

    @Test
    void aRefusalIsPassedOnWithoutTheKey() {
        server.answer(error(400, "Bad Request. The key " + KEY + " is not registered."));

        assertThatThrownBy(() -> fetch(Optional.of(KEY)))
                .hasMessageContaining("status 400. Bad Request. The key [key] is not registered.")
                .hasMessageNotContaining(KEY);
        assertThat(server.requests()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<html>Maintenance</html>",
                "{\"count\": 0, \"vintage_dates\": []}",
                "{\"count\": 5, \"vintage_dates\": []}"
            })
    void anEmptyOrShortReplyIsAFailure(String body) {
        server.answer(Response.of(200, body));

        assertThatThrownBy(() -> fetch(Optional.of(KEY))).isInstanceOf(FeedException.class);
    }

    @Test
    void withoutAKeyItFallsBackOnTheCsvAndSaysSo() {
        server.answer(
                Response.of(
                        200,
                        "observation_date,CPIAUCSL\n2025-08-01,100.125\n2025-09-01,101.375\n2025-10-01,\n2025-11-01,102.500\n"));

        Delivery delivery = fetch(Optional.empty());

        assertThat(delivery.latest()).isEqualTo(Series.of(AUGUST, 100.125, 101.375, Double.NaN, 102.5));
        assertThat(delivery.fallback().orElseThrow()).contains("keyless CSV", "NSTAR_FRED_API_KEY");
        assertThat(server.requests().get(0).query()).isEqualTo(Map.of("id", "CPIAUCSL"));
    }

    private Delivery fetch(Optional<String> key) {
        Config settings = TestSettings.of(Map.of(
                "nstar.fred.api-key",
                key.orElse(""),
                "nstar.fred.api-url",
                server.address("/fred").toString(),
                "nstar.fred.csv-url",
                server.address("/fredgraph.csv").toString()));
        return new FredFeed(outbound, settings).fetch("cpiaucsl", Choices.NONE);
    }

    /** Answers as FRED documents it, with pages of at most {@code pageSize}. */
    private static Response fred(Request request, List<Row> rows, int pageSize) {
        Map<String, String> query = request.query();
        if (!KEY.equals(query.get("api_key")) || !"json".equals(query.get("file_type"))) {
            return error(400, "Bad Request.");
        }
        List<String> vintages =
                rows.stream().map(Row::start).distinct().sorted().toList();
        if (request.path().equals("/fred/series/vintagedates")) {
            return page(query, "vintage_dates", vintages, pageSize);
        }
        String from = query.get("realtime_start");
        String to = query.get("realtime_end");
        if (vintages.stream().filter(day -> overlaps(day, day, from, to)).count() > 2000) {
            return error(400, "Bad Request. This exceeds the maximum number of vintage dates.");
        }
        List<Map<String, String>> observations = rows.stream()
                .filter(row -> overlaps(row.start(), row.end(), from, to))
                .map(row -> Map.of(
                        "realtime_start",
                        row.start().compareTo(from) < 0 ? from : row.start(),
                        "realtime_end",
                        row.end().compareTo(to) > 0 ? to : row.end(),
                        "date",
                        row.date(),
                        "value",
                        row.value()))
                .toList();
        return page(query, "observations", observations, pageSize);
    }

    private static boolean overlaps(String start, String end, String from, String to) {
        return start.compareTo(to) <= 0 && end.compareTo(from) >= 0;
    }

    private static Response page(Map<String, String> query, String field, List<?> items, int pageSize) {
        int offset = Integer.parseInt(query.get("offset"));
        List<?> part = items.subList(offset, Math.min(items.size(), offset + pageSize));
        return Response.of(200, Json.write(Map.of("count", items.size(), "offset", offset, field, part)));
    }

    private static Response error(int status, String message) {
        return Response.of(status, Json.write(Map.of("error_code", status, "error_message", message)));
    }
}
