package org.nstar.connector.fred;

import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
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

    private static final String NOT_IN_ALFRED = "FRED keeps no vintages of this series, so only today's values came.";
    private static final String TERMS = "Read FRED's terms of use first: they may forbid storing its data, or"
            + " training on it, without consent.";

    private final Outbound outbound;
    private final String csvUrl;
    private final Optional<FredApi> api;

    public FredFeed(Outbound outbound, Config settings) {
        String apiUrl =
                settings.getOptionalValue("nstar.fred.api-url", String.class).orElse("https://api.stlouisfed.org/fred");
        this.outbound = outbound;
        this.csvUrl = settings.getOptionalValue("nstar.fred.csv-url", String.class)
                .orElse("https://fred.stlouisfed.org/graph/fredgraph.csv");
        this.api = settings.getOptionalValue("nstar.fred.api-key", String.class)
                .map(key -> new FredApi(outbound, apiUrl, key));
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
                + (api.isPresent() ? "All its vintages come with it." : "Vintages need NSTAR_FRED_API_KEY to be set.")
                + " " + TERMS;
    }

    @Override
    public String describe(String source) {
        return "FRED " + id(source);
    }

    @Override
    public Delivery fetch(String source, Choices choices) {
        return fetchValues(id(source), choices.with(Choice.DECIMAL_MARK, "point"))
                .withNote(TERMS);
    }

    private Delivery fetchValues(String id, Choices settled) {
        if (api.isEmpty()) {
            URI address = URI.create(csvUrl + "?id=" + id);
            return Delivery.read(describe(id), outbound.get(address), settled, "Check the series ID.")
                    .withFallback(KEYLESS);
        }
        return api.get()
                .allVintages(id)
                .map(values -> read(id, values, FredFeed::table, settled))
                .orElseGet(() -> read(id, api.get().today(id), FredFeed::undatedTable, settled)
                        .withFallback(NOT_IN_ALFRED));
    }

    private Delivery read(
            String id, List<FredApi.Value> values, Function<List<FredApi.Value>, String> table, Choices choices) {
        if (values.isEmpty()) {
            throw FeedException.empty(describe(id));
        }
        return Delivery.read(Source.of(describe(id), table.apply(values).getBytes(StandardCharsets.UTF_8)), choices);
    }

    private static String undatedTable(List<FredApi.Value> values) {
        return values.stream()
                .map(value -> value.date() + "," + value.value())
                .collect(Collectors.joining("\n", "date,value\n", "\n"));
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
