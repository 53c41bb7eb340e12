package org.nstar.platform.web.page;

import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.format.Messages;

/** Left to itself the server refuses too large an upload or form with an empty response, which a browser cannot explain. */
@Singleton
final class OversizedUploads {
    private static final int AFTER_THE_PERIMETER = 390;
    private static final int TOO_LARGE = 413;

    private final long largest;

    OversizedUploads(@ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize largest) {
        this.largest = largest.asLongValue();
    }

    void register(@Observes Filters filters) {
        filters.register(this::check, AFTER_THE_PERIMETER);
    }

    private void check(RoutingContext request) {
        String length = request.request().getHeader(HttpHeaders.CONTENT_LENGTH);
        // The perimeter sets a lower limit for all but uploads.
        long limit = request.get(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, largest);
        if (length == null
                || Long.parseLong(length.strip()) <= limit
                || request.normalizedPath().startsWith("/api/")) {
            request.next();
            return;
        }
        String detail = limit == largest
                ? Messages.say("fileTooLarge", (limit >> 20))
                : Messages.say("formTooLarge", (limit >> 20));
        request.response()
                .setStatusCode(TOO_LARGE)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                .putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE)
                .end(ErrorPages.page(TOO_LARGE, detail, request).render());
    }
}
