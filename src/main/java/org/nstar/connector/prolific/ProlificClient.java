package org.nstar.connector.prolific;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.nstar.format.Json;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;

/** One request to Prolific's API, tried once: whether a retry is safe is for the caller to know. */
@Singleton
public final class ProlificClient implements AutoCloseable {
    private static final int LONGEST_DETAIL = 300;

    private final String base;
    private final Optional<String> token;
    private final Outbound http;

    public ProlificClient(Config settings) {
        String url =
                settings.getOptionalValue("nstar.prolific.url", String.class).orElse("https://api.prolific.com/api/v1");
        int seconds = settings.getOptionalValue("nstar.outbound.timeout-seconds", Integer.class)
                .orElse(30);
        this.base = url.replaceFirst("/*$", "/");
        this.token = settings.getOptionalValue("nstar.prolific.token", String.class);
        // The address is the installation's own setting, so it may be a private one.
        this.http = new Outbound(true, new Outbound.Limits(Duration.ofSeconds(seconds), 10 << 20, Duration.ZERO));
    }

    boolean isSetUp() {
        return token.isPresent();
    }

    JsonNode get(String path) {
        return body(read(path));
    }

    /** Empty for an unknown id or a page past the end, to which Prolific may answer 400 or 404. */
    Optional<JsonNode> find(String path) {
        Reply reply = read(path);
        return reply.status() == 400 || reply.status() == 404 ? Optional.empty() : Optional.of(body(reply));
    }

    JsonNode post(String path, Map<String, ?> request) {
        return body(exchange(() -> http.postJson(URI.create(base + path), headers(), Json.write(request))));
    }

    @PreDestroy
    @Override
    public void close() {
        http.close();
    }

    private Reply read(String path) {
        return exchange(() -> http.getOnce(URI.create(base + path), headers()));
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
        if (reply.status() == 401) {
            throw new Failure("Prolific does not accept NSTAR_PROLIFIC_TOKEN.", true);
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
