package org.nstar.connector.prolific;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.format.Json;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;

/** One request to Prolific's API, tried once: whether a retry is safe is for the caller to know. */
@Singleton
class ProlificClient {
    private static final int LONGEST_DETAIL = 300;

    private final String base;
    private final Optional<String> token;
    private final Outbound http;

    ProlificClient(
            @ConfigProperty(name = "nstar.prolific.url", defaultValue = "https://api.prolific.com/api/v1") String url,
            @ConfigProperty(name = "nstar.prolific.token") Optional<String> token,
            @ConfigProperty(name = "nstar.outbound.timeout-seconds", defaultValue = "30") int seconds) {
        this.base = url.replaceAll("/*$", "") + "/";
        this.token = token;
        // The address is the installation's own setting, so it may be a private one.
        this.http = new Outbound(true, new Outbound.Limits(Duration.ofSeconds(seconds), 10 << 20, Duration.ZERO));
    }

    boolean isSetUp() {
        return token.isPresent();
    }

    JsonNode get(String path) {
        return find(path).orElseThrow(() -> new Failure("Prolific no longer knows " + path, true));
    }

    Optional<JsonNode> find(String path) {
        Reply reply = exchange(() -> http.getOnce(URI.create(base + path), headers()));
        return reply.status() == 404 ? Optional.empty() : Optional.of(body(reply));
    }

    JsonNode post(String path, Map<String, ?> request) {
        return body(exchange(() -> http.postJson(URI.create(base + path), headers(), Json.write(request))));
    }

    @PreDestroy
    void close() {
        http.close();
    }

    private Map<String, String> headers() {
        return Map.of(
                "Authorization",
                "Token " + token.orElseThrow(() -> new Failure("NSTAR_PROLIFIC_TOKEN is not set.", true)));
    }

    private static Reply exchange(Supplier<Reply> request) {
        try {
            return request.get();
        } catch (OutboundException e) {
            throw new Failure(String.valueOf(e.getMessage()), false);
        }
    }

    private JsonNode body(Reply reply) {
        JsonNode body = reply.json();
        if (reply.succeeded()) {
            return body;
        }
        JsonNode detail = body.path("error").path("detail");
        String said = (detail.isTextual() ? detail.asText() : detail.toString()).replace(token.orElse("\0"), "[token]");
        boolean refused = reply.status() >= 400 && reply.status() < 500 && reply.status() != 408;
        throw new Failure(
                ("Prolific answered " + reply.status() + ". "
                                + said.substring(0, Math.min(said.length(), LONGEST_DETAIL)))
                        .strip(),
                refused);
    }
}
