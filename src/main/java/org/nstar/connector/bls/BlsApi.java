package org.nstar.connector.bls;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.format.Json;
import org.nstar.platform.forecasting.series.FeedException;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.Reply;

/** The BLS's public API, version 2, which gives a few years at a time and a few requests a day. */
public final class BlsApi {
    public static final String URL = "https://api.bls.gov/publicAPI/v2";

    private static final Duration AFTER_REFUSAL = Duration.ofHours(6);
    private static final int LONGEST_ERROR = 300;

    private final Outbound outbound;
    private final URI address;
    private final Optional<String> key;

    public BlsApi(Outbound outbound, String url, Optional<String> key) {
        this.outbound = outbound;
        this.address = URI.create(url.replaceFirst("/*$", "/timeseries/data/"));
        this.key = key;
    }

    /** A period's value as published, which is {@code -} where there is none. */
    public record Figure(Period period, String value, boolean preliminary) {}

    boolean hasKey() {
        return key.isPresent();
    }

    int yearsPerRequest() {
        return hasKey() ? 20 : 10;
    }

    /**
     * The figures from this year back, oldest first, as far as so many requests reach.
     *
     * @throws FeedException if the BLS refuses, or has none
     */
    public List<Figure> latest(String id, int requests) {
        int lastYear = Year.now(ZoneOffset.UTC).getValue();
        List<Figure> figures = new ArrayList<>();
        for (int asked = 0; asked < requests; asked++, lastYear -= yearsPerRequest()) {
            int firstYear = lastYear - yearsPerRequest() + 1;
            List<Figure> window = between(id, firstYear, lastYear);
            figures.addAll(window);
            if (window.stream().noneMatch(figure -> figure.period().firstDay().getYear() == firstYear)) {
                break;
            }
        }
        if (figures.isEmpty()) {
            throw FeedException.empty("BLS " + id);
        }
        figures.sort(Comparator.comparing(Figure::period));
        return figures;
    }

    /** As a CSV file, so that the values get the reader's rules for missing marks. */
    public static byte[] table(String id, List<Figure> figures) {
        return figures.stream()
                .map(figure -> figure.period() + "," + figure.value())
                .collect(Collectors.joining("\n", "period," + id + "\n", "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    private List<Figure> between(String id, int firstYear, int lastYear) {
        Map<String, Object> request =
                new HashMap<>(Map.of("seriesid", List.of(id), "startyear", "" + firstYear, "endyear", "" + lastYear));
        key.ifPresent(given -> request.put("registrationkey", given));
        Reply reply = outbound.postJson(address, Map.of(), Json.write(request));
        if (!reply.succeeded()) {
            throw FeedException.refused("The BLS", reply, "Check NSTAR_BLS_URL.");
        }
        JsonNode body = reply.json();
        if (!body.path("status").isTextual()) {
            throw unreadable();
        }
        if (!body.path("status").asText().equals("REQUEST_SUCCEEDED")) {
            throw refusal(body.at("/message/0").asText());
        }
        List<Figure> figures = new ArrayList<>();
        body.at("/Results/series/0/data").forEach(row -> figure(row).ifPresent(figures::add));
        return figures;
    }

    /** Asking again soon would only use up more of the day's requests. */
    private FeedException refusal(String message) {
        String said = message.replace(key.orElse("\0"), "[key]").replaceAll("\\p{Cntrl}", " ");
        return new FeedException(
                "The BLS refused: " + said.substring(0, Math.min(said.length(), LONGEST_ERROR))
                        + (hasKey()
                                ? " Check NSTAR_BLS_API_KEY, which allows 500 requests a day."
                                : " It allows 25 requests a day, or 500 with a free key in NSTAR_BLS_API_KEY."),
                AFTER_REFUSAL);
    }

    /** Empty for the means of years and half-years that come among the months or quarters. */
    private static Optional<Figure> figure(JsonNode row) {
        String year = row.path("year").asText();
        String part = row.path("period").asText();
        String value = row.path("value").asText().replace(",", "");
        if (!year.matches("\\d{4}") || !value.matches("[-.\\d]*")) {
            throw unreadable();
        }
        if (!part.matches("M0[1-9]|M1[0-2]|Q0[1-4]|A01")) {
            return Optional.empty();
        }
        Frequency frequency = switch (part.charAt(0)) {
            case 'M' -> Frequency.MONTHLY;
            case 'Q' -> Frequency.QUARTERLY;
            default -> Frequency.ANNUAL;
        };
        Period period = Period.containing(frequency, LocalDate.of(Integer.parseInt(year), 1, 1))
                .plus(Integer.parseInt(part.substring(1)) - 1);
        return Optional.of(new Figure(
                period, value, row.path("footnotes").findValuesAsText("code").contains("P")));
    }

    private static FeedException unreadable() {
        return new FeedException("The BLS's reply was empty or not in the form of its API. Try again later.");
    }
}
