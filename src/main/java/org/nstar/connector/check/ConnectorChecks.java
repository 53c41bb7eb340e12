package org.nstar.connector.check;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.nstar.connector.paypal.PayPal;
import org.nstar.connector.prolific.Prolific;
import org.nstar.connector.prolific.ProlificClient;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.check.ServiceChecks;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.FeedSettings;
import org.nstar.platform.forecasting.series.FeedSources;
import org.nstar.platform.outbound.Outbound;

/** Makes connectors of its own from the settings, so that the page and the command, which has no beans, try the same. */
@Singleton
public final class ConnectorChecks implements ServiceChecks {
    private static final Outbound.Limits LIMITS =
            new Outbound.Limits(Duration.ofSeconds(15), Outbound.Limits.DEFAULT.maxBytes(), Duration.ZERO);

    private final Config settings;
    private final Supplier<List<FeedSettings>> feeds;

    @Inject
    ConnectorChecks(Config settings, Sql sql) {
        this(settings, () -> FeedSources.connected(sql));
    }

    public ConnectorChecks(Config settings, Supplier<List<FeedSettings>> feeds) {
        this.settings = settings;
        this.feeds = feeds;
    }

    @Override
    public List<CheckResult> run() {
        boolean allowPrivate = settings.getOptionalValue("nstar.outbound.allow-private", Boolean.class)
                .orElse(false);
        List<FeedSettings> connected = feeds.get();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Outbound outbound = new Outbound(allowPrivate, LIMITS);
                // The provider's address is the installation's own setting, so it may be a private one.
                Outbound unguarded = new Outbound(true, LIMITS);
                ProlificClient prolific = new ProlificClient(settings)) {
            List<Supplier<CheckResult>> checks = new ArrayList<>();
            checks.add(new MailCheck(settings, LIMITS.timeout())::run);
            checks.add(new SignInCheck(settings, unguarded)::run);
            checks.add(new PayPal(outbound, settings)::check);
            checks.add(new Prolific(prolific, settings)::check);
            checks.addAll(new FeedCheck(settings, outbound).of(connected));
            List<CompletableFuture<CheckResult>> running = checks.stream()
                    .map(check -> CompletableFuture.supplyAsync(check, threads))
                    .toList();
            return running.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdownNow();
        }
    }
}
