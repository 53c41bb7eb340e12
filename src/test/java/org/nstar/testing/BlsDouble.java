package org.nstar.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.nstar.format.Json;
import org.nstar.testing.LoopbackServer.Request;
import org.nstar.testing.LoopbackServer.Response;

/** Answers as the BLS's API does, with a simulated monthly series from 1947 to last month. */
public final class BlsDouble implements Function<Request, Response> {
    public static final String KEY = "0123456789abcdef";
    public static final YearMonth UNPUBLISHED = YearMonth.of(2025, 10);

    private final YearMonth latest = YearMonth.now(ZoneOffset.UTC).minusMonths(1);
    private final AtomicInteger requestsLeft;

    public BlsDouble(int requestsAllowed) {
        requestsLeft = new AtomicInteger(requestsAllowed);
    }

    @Override
    public Response apply(Request request) {
        if (!request.method().equals("POST") || !request.path().endsWith("/timeseries/data/")) {
            return Response.of(404, "");
        }
        JsonNode asked = Json.read(request.body(), JsonNode.class);
        String key = asked.path("registrationkey").asText();
        if (!key.isEmpty() && !key.equals(KEY)) {
            return refusal("The key:" + key + " provided by the User is invalid.");
        }
        if (requestsLeft.decrementAndGet() < 0) {
            return refusal("The daily threshold for total number of requests has been reached.");
        }
        String id = asked.at("/seriesid/0").asText();
        int first = asked.path("startyear").asInt();
        // Too long a range is cut short without an error.
        int last = Math.min(asked.path("endyear").asInt(), first + (key.isEmpty() ? 9 : 19));
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int year = last; year >= Math.max(first, 1947) && id.matches("CUSR.*|LNS.*"); year--) {
            rows.add(row(year, 13, "1.000", false));
            for (int month = 12; month >= 1; month--) {
                YearMonth period = YearMonth.of(year, month);
                if (!period.isAfter(latest)) {
                    rows.add(row(year, month, period.equals(UNPUBLISHED) ? "-" : value(period), period.equals(latest)));
                }
            }
        }
        return reply(Map.of(
                "status",
                "REQUEST_SUCCEEDED",
                "Results",
                Map.of("series", List.of(Map.of("seriesID", id, "data", rows)))));
    }

    private static String value(YearMonth period) {
        int months = 12 * (period.getYear() - 1947) + period.getMonthValue();
        return BigDecimal.valueOf(20_000 + 300L * months + months * months % 211, 3)
                .toPlainString();
    }

    private static Map<String, Object> row(int year, int month, String value, boolean preliminary) {
        return Map.of(
                "year",
                "" + year,
                "period",
                String.format(Locale.ROOT, "M%02d", month),
                "value",
                value,
                "footnotes",
                List.of(preliminary ? Map.of("code", "P", "text", "preliminary") : Map.of()));
    }

    private static Response refusal(String message) {
        return reply(Map.of("status", "REQUEST_NOT_PROCESSED", "message", List.of(message), "Results", Map.of()));
    }

    private static Response reply(Object body) {
        return Response.of(200, Json.write(body));
    }
}
