package org.nstar.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.platform.db.Sql;

/** Prometheus metrics, served only to a holder of {@code NSTAR_METRICS_TOKEN}. */
@Singleton
final class Metrics {
    private static final List<Count> COUNTS = List.of(
            new Count(
                    "nstar.paused",
                    "1 while payouts, recruiting and the outbox are paused",
                    "select count(paused_reason) from installation"),
            new Count(
                    "nstar.outbox.waiting",
                    "Messages still to be delivered",
                    "select count(due_at) from outbox join job using (kind) where subject = id"),
            new Count(
                    "nstar.outbox.abandoned",
                    "Messages that were given up on",
                    "select count(*) from outbox join job using (kind) where subject = id and due_at is null"));

    private final Optional<String> token;

    Metrics(@ConfigProperty(name = "nstar.metrics.token") Optional<String> token) {
        this.token = token;
    }

    private record Count(String name, String meaning, String query) {}

    void register(@Observes StartupEvent start, MeterRegistry registry, Sql sql) {
        for (Count count : COUNTS) {
            Gauge.builder(count.name(), () -> sql.queryLong(count.query()))
                    .description(count.meaning())
                    .register(registry);
        }
    }

    void guard(@Observes Filters filters) {
        filters.register(this::admit, Node.BEFORE_AUTHENTICATION);
    }

    private void admit(RoutingContext request) {
        if (!request.normalizedPath().startsWith("/q/metrics")) {
            request.next();
        } else if (token.isEmpty()) {
            request.response().setStatusCode(404).end();
        } else if (bears(request, token.get())) {
            // Sign-in would take it for an API token, and refuse it.
            request.request().headers().remove(HttpHeaders.AUTHORIZATION);
            request.next();
        } else {
            request.response()
                    .setStatusCode(401)
                    .putHeader("WWW-Authenticate", "Bearer")
                    .end();
        }
    }

    private static boolean bears(RoutingContext request, String token) {
        String given = Objects.requireNonNullElse(request.request().getHeader(HttpHeaders.AUTHORIZATION), "");
        return MessageDigest.isEqual(given.getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8));
    }
}
