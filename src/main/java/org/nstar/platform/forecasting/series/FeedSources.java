package org.nstar.platform.forecasting.series;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.outbound.OutboundException;

/** Hands a feed's settings to the provider that they name. */
@ApplicationScoped
public class FeedSources {
    private final Instance<FeedProvider> providers;
    private final Installation installation;
    private final Keys keys;

    FeedSources(@Any Instance<FeedProvider> providers, Installation installation, Keys keys) {
        this.providers = providers;
        this.installation = installation;
        this.keys = keys;
    }

    /** By label. */
    public List<FeedProvider> providers() {
        return providers.stream()
                .sorted(Comparator.comparing(FeedProvider::label))
                .toList();
    }

    String describe(FeedSettings feed) {
        try {
            return provider(feed).describe(feed.source());
        } catch (InvalidInputException e) {
            throw Refusal.invalid("source", String.valueOf(e.getMessage()));
        }
    }

    Delivery fetch(FeedSettings feed) {
        return ask(() -> provider(feed).fetch(feed.source(), feed.choices()));
    }

    Delivery fetchRecent(FeedSettings feed) {
        return ask(() -> provider(feed).fetchRecent(feed.source(), feed.choices()));
    }

    /** As the operator chose, unless the service allows fewer requests. */
    Duration interval(FeedSettings feed) {
        return Collections.max(
                List.of(Duration.ofMinutes(feed.everyMinutes()), provider(feed).shortestInterval()));
    }

    /** The settings of every series' feed, also for a command that runs without the server. */
    public static List<FeedSettings> connected(Sql sql) {
        Keys keys = new Keys(sql);
        return sql.list("select settings from feed order by series_id", row -> row.getString("settings")).stream()
                .map(keys::unseal)
                .map(FeedSettings.FORMAT::read)
                .toList();
    }

    String seal(FeedSettings feed) {
        return keys.seal(FeedSettings.FORMAT.write(feed));
    }

    FeedSettings unseal(String sealed) {
        return FeedSettings.FORMAT.read(keys.unseal(sealed));
    }

    private Delivery ask(Supplier<Delivery> request) {
        if (installation.isDemo()) {
            throw Refusal.conflict("A demo fetches nothing from other services. Upload a file instead.");
        }
        try {
            return request.get();
        } catch (OutboundException e) {
            throw new FeedException(String.valueOf(e.getMessage()));
        }
    }

    private FeedProvider provider(FeedSettings feed) {
        return providers.stream()
                .filter(provider -> provider.name().equals(feed.provider()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("provider", "Choose where the values come from."));
    }
}
