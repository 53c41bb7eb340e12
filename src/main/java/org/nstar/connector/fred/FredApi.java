package org.nstar.connector.fred;

import com.fasterxml.jackson.databind.JsonNode;
import dev.failsafe.Failsafe;
import dev.failsafe.RateLimiter;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nstar.format.table.Limits;
import org.nstar.platform.forecasting.series.FeedException;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.Reply;

/** FRED's JSON API, within its limits on pages, vintages and requests. */
final class FredApi {
    static final LocalDate STILL_STANDING = LocalDate.of(9999, 12, 31);

    private static final Duration BETWEEN_REQUESTS = Duration.ofMillis(500);
    private static final int DATES_PER_PAGE = 10_000;
    private static final int VALUES_PER_PAGE = 100_000;
    private static final int MOST_PAGES = 100;
    private static final int LONGEST_ERROR = 300;
    /** FRED refuses a window of more than 2,000. The rest is room for vintages that appear meanwhile. */
    private static final int VINTAGES_PER_WINDOW = 1900;

    private final Outbound outbound;
    private final String url;
    private final String key;
    private final RateLimiter<Reply> pace = RateLimiter.<Reply>smoothBuilder(BETWEEN_REQUESTS)
            .withMaxWaitTime(Duration.ofDays(1))
            .build();

    FredApi(Outbound outbound, String url, String key) {
        this.outbound = outbound;
        this.url = url;
        this.key = URLEncoder.encode(key, StandardCharsets.UTF_8);
    }

    /** A period's value and the days on which it stood, both included; {@code .} where there is none. */
    record Value(LocalDate realtimeStart, LocalDate realtimeEnd, LocalDate date, String value) {}

    /** Empty for a series that ALFRED, the archive of vintages, lacks. */
    Optional<List<Value>> allVintages(String id) {
        try {
            return Optional.of(windows(id));
        } catch (FeedException e) {
            if (String.valueOf(e.getMessage()).contains("does not exist in ALFRED")) {
                return Optional.empty();
            }
            throw e;
        }
    }

    List<Value> today(String id) {
        return pages("/series/observations?series_id=" + id, VALUES_PER_PAGE, "observations", FredApi::value);
    }

    private List<Value> windows(String id) {
        List<LocalDate> vintages =
                pages("/series/vintagedates?series_id=" + id, DATES_PER_PAGE, "vintage_dates", FredApi::day);
        List<Value> values = new ArrayList<>();
        for (int from = 0; from < vintages.size(); from += VINTAGES_PER_WINDOW) {
            int next = from + VINTAGES_PER_WINDOW;
            LocalDate end = next < vintages.size() ? vintages.get(next).minusDays(1) : STILL_STANDING;
            String window = "&realtime_start=" + vintages.get(from) + "&realtime_end=" + end;
            values.addAll(pages(
                    "/series/observations?series_id=" + id + window, VALUES_PER_PAGE, "observations", FredApi::value));
        }
        return values;
    }

    private <T> List<T> pages(String query, int limit, String field, Function<JsonNode, T> reader) {
        List<T> items = new ArrayList<>();
        for (int pages = 0; pages < MOST_PAGES; pages++) {
            JsonNode page = get(query + "&limit=" + limit + "&offset=" + items.size());
            if (!page.path("count").isInt() || !page.path(field).isArray()) {
                throw unreadable();
            }
            page.path(field).forEach(item -> items.add(reader.apply(item)));
            int count = page.path("count").asInt();
            if (items.size() >= count) {
                return items;
            }
            if (page.path(field).isEmpty() || count > Limits.ROWS) {
                break;
            }
        }
        throw new FeedException("FRED announced more rows than it sent, or than nstar can take. None were used.");
    }

    private JsonNode get(String query) {
        URI address = URI.create(url + query + "&file_type=json&api_key=" + key);
        Reply reply = Failsafe.with(pace).get(() -> outbound.get(address));
        JsonNode body = reply.json();
        if (!reply.succeeded()) {
            String said =
                    body.path("error_message").asText().replace(key, "[key]").replaceAll("\\p{Cntrl}", " ");
            throw FeedException.refused(
                    "FRED",
                    reply,
                    (said.substring(0, Math.min(said.length(), LONGEST_ERROR))
                                    + " Check the series ID and NSTAR_FRED_API_KEY.")
                            .strip());
        }
        return body;
    }

    private static Value value(JsonNode row) {
        String value = row.path("value").asText();
        if (!value.matches("[-+.\\dEe]+")) {
            throw unreadable();
        }
        return new Value(day(row.path("realtime_start")), day(row.path("realtime_end")), day(row.path("date")), value);
    }

    private static LocalDate day(JsonNode text) {
        try {
            return LocalDate.parse(text.asText());
        } catch (DateTimeParseException e) {
            throw unreadable();
        }
    }

    private static FeedException unreadable() {
        return new FeedException("FRED's reply was empty or not in the form of its API. Try again later.");
    }
}
