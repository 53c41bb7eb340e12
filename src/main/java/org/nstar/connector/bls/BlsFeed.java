package org.nstar.connector.bls;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.outbound.Outbound;

/** The US Bureau of Labor Statistics. Its few requests a day are spent sparingly: a poll takes one. */
@ApplicationScoped
public class BlsFeed implements FeedProvider {
    private static final int REQUESTS_FOR_HISTORY = 5;

    /** An import reads its feed for each question that it asks, for its preview, and again to store it. */
    private static final Duration HISTORY_KEPT = Duration.ofMinutes(30);

    private static final String KEYLESS = "No BLS API key is set, so the history goes back 50 years at most, and"
            + " polls are at least six hours apart. Set NSTAR_BLS_API_KEY, which is free, for more.";

    private final BlsApi api;
    private final Map<String, Fetched> histories = new ConcurrentHashMap<>();

    public BlsFeed(Outbound outbound, Config settings) {
        this.api = new BlsApi(
                outbound,
                settings.getOptionalValue("nstar.bls.url", String.class).orElse(BlsApi.URL),
                settings.getOptionalValue("nstar.bls.api-key", String.class));
    }

    private record Fetched(Instant until, List<BlsApi.Figure> figures) {}

    @Override
    public String name() {
        return "bls";
    }

    @Override
    public String label() {
        return "BLS";
    }

    @Override
    public String hint() {
        return "A series ID of the US Bureau of Labor Statistics, such as CUSR0000SA0.";
    }

    @Override
    public String describe(String source) {
        return "BLS " + id(source);
    }

    @Override
    public Duration shortestInterval() {
        return Duration.ofHours(api.hasKey() ? 1 : 6);
    }

    @Override
    public Delivery fetch(String source, Choices choices) {
        String id = id(source);
        Instant now = Instant.now();
        histories.values().removeIf(fetched -> fetched.until().isBefore(now));
        Fetched history = histories.get(id);
        if (history == null) {
            history = new Fetched(now.plus(HISTORY_KEPT), api.latest(id, REQUESTS_FOR_HISTORY));
            histories.put(id, history);
        }
        return delivery(id, history.figures(), choices);
    }

    /** Seasonal adjustment revises five years, which one request covers. */
    @Override
    public Delivery fetchRecent(String source, Choices choices) {
        String id = id(source);
        histories.remove(id);
        return delivery(id, api.latest(id, 1), choices);
    }

    private Delivery delivery(String id, List<BlsApi.Figure> figures, Choices choices) {
        Delivery delivery = Delivery.read(
                        Source.of(describe(id), BlsApi.table(id, figures)), choices.with(Choice.DECIMAL_MARK, "point"))
                .withProvisional(figures.stream()
                        .filter(BlsApi.Figure::preliminary)
                        .map(BlsApi.Figure::period)
                        .collect(Collectors.toSet()));
        return api.hasKey() ? delivery : delivery.withFallback(KEYLESS);
    }

    private static String id(String source) {
        if (!source.matches("[\\w#-]{1,40}")) {
            throw new InvalidInputException("That is not a BLS series ID. Give only the ID, such as CUSR0000SA0.");
        }
        return source.toUpperCase(Locale.ROOT);
    }
}
