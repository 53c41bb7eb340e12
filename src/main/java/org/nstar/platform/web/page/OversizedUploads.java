package org.nstar.platform.web.page;

import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.format.Json;
import org.nstar.format.Messages;
import org.nstar.format.table.Limits;
import org.nstar.platform.web.security.Problem;

/** Left to itself the server refuses too large an upload or form with an empty response, which explains nothing. */
@Singleton
public final class OversizedUploads {
    public static final String FILE_TOO_LARGE =
            "A file may have at most " + (Limits.FILE_BYTES >> 20) + " MB. Nothing was stored; send a smaller one.";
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
        if (length == null || Long.parseLong(length.strip()) <= limit) {
            request.next();
            return;
        }
        boolean api = request.normalizedPath().startsWith("/api/");
        String detail = limit == largest
                ? Messages.say("fileTooLarge", Limits.FILE_BYTES >> 20)
                : Messages.say("formTooLarge", (limit >> 20));
        request.response()
                .setStatusCode(TOO_LARGE)
                .putHeader(HttpHeaders.CONTENT_TYPE, api ? Problem.MEDIA_TYPE : "text/html; charset=utf-8")
                .putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE)
                .end(
                        api
                                ? Json.write(Problem.of(TOO_LARGE, FILE_TOO_LARGE))
                                : ErrorPages.page(TOO_LARGE, detail, request).render());
    }
}
