package org.nstar.connector.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.nstar.connector.bls.BlsFeed;
import org.nstar.connector.csv.CsvFeed;
import org.nstar.connector.fred.FredFeed;
import org.nstar.connector.sdmx.SdmxFeed;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.forecasting.series.FeedSettings;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;

/** Fetches the latest values of the connected feeds, and tries a publisher's key even before a feed uses it. */
final class FeedCheck {
    /** Of each provider. Some allow few requests, and the overview shows any feed that fails. */
    private static final int MOST_FEEDS = 4;

    private static final Map<String, String> SOURCES_TO_TRY_A_KEY = Map.of("bls", "CUSR0000SA0", "fred", "GDPA");

    private final Config settings;
    private final List<FeedProvider> providers;

    FeedCheck(Config settings, Outbound outbound) {
        this.settings = settings;
        this.providers = List.of(
                new BlsFeed(outbound, settings),
                new FredFeed(outbound, settings),
                new SdmxFeed(outbound, settings),
                new CsvFeed(outbound));
    }

    List<Supplier<CheckResult>> of(List<FeedSettings> connected) {
        List<Supplier<CheckResult>> checks = new ArrayList<>();
        for (FeedProvider provider : providers) {
            List<FeedSettings> own = connected.stream()
                    .filter(feed -> feed.provider().equals(provider.name()))
                    .toList();
            own.stream().limit(MOST_FEEDS).forEach(feed -> checks.add(() -> fetch("Feed", provider, feed)));
            String sample = SOURCES_TO_TRY_A_KEY.get(provider.name());
            if (own.size() > MOST_FEEDS) {
                checks.add(() -> CheckResult.off(
                        "Other feeds (" + provider.label() + ")",
                        "Only " + MOST_FEEDS + " of " + own.size()
                                + " were tried. The operator's overview shows any that fails."));
            } else if (own.isEmpty() && sample != null && hasKey(provider)) {
                checks.add(() -> fetch("API key", provider, FeedSettings.hourly(provider.name(), sample)));
            }
        }
        return checks.isEmpty() ? List.of(() -> CheckResult.off("Feeds", "No series has a feed.")) : checks;
    }

    private boolean hasKey(FeedProvider provider) {
        return settings.getOptionalValue("nstar." + provider.name() + ".api-key", String.class)
                .isPresent();
    }

    private static CheckResult fetch(String what, FeedProvider provider, FeedSettings feed) {
        String name = what + " (" + provider.label() + ")";
        try {
            name = what + " (" + provider.describe(feed.source()) + ")";
            Delivery delivery = provider.fetchRecent(feed.source(), feed.choices());
            return CheckResult.works(
                    name,
                    "Its latest value is for " + delivery.latest().last().inWords() + "."
                            + delivery.fallback()
                                    .map(sentence -> " " + sentence)
                                    .orElse(""));
        } catch (InvalidInputException | OutboundException e) {
            return CheckResult.fails(name, String.valueOf(e.getMessage()));
        }
    }
}
