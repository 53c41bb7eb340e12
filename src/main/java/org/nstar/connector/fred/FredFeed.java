package org.nstar.connector.fred;

import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedException;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.outbound.Outbound;

/** The St. Louis Fed's FRED: every vintage with an API key, and only today's values without one. */
@ApplicationScoped
public class FredFeed implements FeedProvider {
    private static final String KEYLESS = "No FRED API key is set, so the values come from FRED's keyless CSV, which"
            + " has no vintages. Set NSTAR_FRED_API_KEY to get them.";

    private final Outbound outbound;
    private final String csvUrl;
    private final Optional<FredApi> api;

    public FredFeed(
            Outbound outbound,
            @ConfigProperty(name = "nstar.fred.api-key") Optional<String> key,
            @ConfigProperty(name = "nstar.fred.api-url", defaultValue = "https://api.stlouisfed.org/fred")
                    String apiUrl,
            @ConfigProperty(
                            name = "nstar.fred.csv-url",
                            defaultValue = "https://fred.stlouisfed.org/graph/fredgraph.csv")
                    String csvUrl) {
        this.outbound = outbound;
        this.csvUrl = csvUrl;
        this.api = key.map(String::strip).filter(text -> !text.isEmpty()).map(k -> new FredApi(outbound, apiUrl, k));
    }

    @Override
    public String name() {
        return "fred";
    }

    @Override
    public String label() {
        return "FRED";
    }

    @Override
    public String hint() {
        return "A series ID, such as CPIAUCSL. "
                + (api.isPresent() ? "All its vintages come with it." : "Vintages need NSTAR_FRED_API_KEY to be set.");
    }

    @Override
    public String describe(String source) {
        return "FRED " + id(source);
    }

    @Override
    public Delivery fetch(String source, Choices choices) {
        String id = id(source);
        Choices settled = choices.with(Choice.DECIMAL_MARK, "point");
        if (api.isEmpty()) {
            URI address = URI.create(csvUrl + "?id=" + id);
            return Delivery.read(describe(id), outbound.get(address), settled, "Check the series ID.")
                    .withFallback(KEYLESS);
        }
        List<FredApi.Value> values = api.get().allVintages(id);
        if (values.isEmpty()) {
            throw FeedException.empty(describe(id));
        }
        return Delivery.read(Source.of(describe(id), table(values).getBytes(StandardCharsets.UTF_8)), settled);
    }

    /** As a table, the values get the reader's rules for frequency, daily data and missing marks. */
    private static String table(List<FredApi.Value> values) {
        Map<String, String> rows = new TreeMap<>();
        for (FredApi.Value value : values) {
            rows.put(value.realtimeStart() + "," + value.date(), value.value());
            // A value that ends with no successor was withdrawn, as old periods often are at a rebasing.
            if (value.realtimeEnd().isBefore(FredApi.STILL_STANDING)) {
                rows.putIfAbsent(value.realtimeEnd().plusDays(1) + "," + value.date(), ".");
            }
        }
        return rows.entrySet().stream()
                .map(row -> row.getKey() + "," + row.getValue())
                .collect(Collectors.joining("\n", "realtime_start,date,value\n", "\n"));
    }

    private static String id(String source) {
        if (!source.matches("\\w{1,60}")) {
            throw new InvalidInputException("That is not a FRED series ID. Give only the ID, such as CPIAUCSL.");
        }
        return source.toUpperCase(Locale.ROOT);
    }
}
