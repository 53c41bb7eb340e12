package org.nstar.platform.web.api;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.RequestScoped;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Json;

/** This request's write. If it has a key, it and its reply are stored in one transaction, so that both happen or neither. */
@RequestScoped
public class KeyedWrite {
    /** An upload can hold every vintage of a series. */
    private static final int LONGEST_SECONDS = 900;

    private final HttpServerRequest request;
    private final IdempotencyKeys keys;
    private @Nullable Claim claim;

    KeyedWrite(HttpServerRequest request, IdempotencyKeys keys) {
        this.request = request;
        this.keys = keys;
    }

    record Claim(long account, String key, String request, Type reply) {}

    void begin(Claim wanted) {
        claim = wanted;
    }

    /** Whether a repeat would be answered from store. The key stays free if not. */
    boolean isDone() {
        Claim wanted = Objects.requireNonNull(claim);
        return keys.hasReply(wanted.account(), wanted.key());
    }

    /** Does the write, unless an earlier request under the same key has: then it gives that one's reply. */
    public <T> T commit(Callable<T> write) {
        Claim wanted = claim;
        return QuarkusTransaction.requiringNew()
                .timeout(LONGEST_SECONDS)
                .call(() -> wanted == null ? write.call() : once(wanted, write));
    }

    private <T> T once(Claim wanted, Callable<T> write) throws Exception {
        Optional<String> earlier = keys.takeOrRecall(wanted.account(), wanted.key(), wanted.request());
        if (earlier.isPresent()) {
            request.response().putHeader("Idempotent-Replayed", "true");
            return Json.MAPPER.readValue(earlier.get(), Json.MAPPER.constructType(wanted.reply()));
        }
        T reply = write.call();
        keys.remember(wanted.account(), wanted.key(), Json.write(Optional.ofNullable(reply)));
        return reply;
    }
}
