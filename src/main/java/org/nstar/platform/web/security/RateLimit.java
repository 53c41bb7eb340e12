package org.nstar.platform.web.security;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.nstar.format.Messages;

/** Requests a minute for each person, or for each visitor's address. Every node counts for itself, in memory. */
class RateLimit {
    private static final Duration WINDOW = Duration.ofMinutes(1);
    private static final int USUAL = 1200;
    private static final int MOST_CLIENTS = 100_000;

    private final Caller caller;
    private final int perMinute;
    private final LoadingCache<String, AtomicInteger> counts = Caffeine.newBuilder()
            .expireAfterWrite(WINDOW)
            .maximumSize(MOST_CLIENTS)
            .build(who -> new AtomicInteger());

    RateLimit(Caller caller, @ConfigProperty(name = "nstar.rate.limit") Optional<Integer> perMinute) {
        this.caller = caller;
        this.perMinute = perMinute.orElse(USUAL);
    }

    @ServerRequestFilter
    void check(RoutingContext request) {
        String who = caller.signedIn().map(person -> "person " + person.id()).orElseGet(() -> Requests.client(request));
        if (!admits(who)) {
            request.response().putHeader(HttpHeaders.RETRY_AFTER, Long.toString(WINDOW.toSeconds()));
            throw new WebApplicationException(
                    Messages.say("tooManyRequests", perMinute), Response.Status.TOO_MANY_REQUESTS);
        }
    }

    boolean admits(String who) {
        return perMinute == 0 || counts.get(who).incrementAndGet() <= perMinute;
    }
}
