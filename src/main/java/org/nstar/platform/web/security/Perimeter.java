package org.nstar.platform.web.security;

import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nstar.format.Json;

/** What every request meets first: the response's protective headers, and limits that need no body to be read. */
@Singleton
final class Perimeter {
    /** For forms and JSON. Uploads have the server's own, larger limit. */
    private static final long LARGEST_BODY = 1024 * 1024;

    private static final int BEFORE_AUTHENTICATION = 400;
    private static final String POLICY = "Content-Security-Policy";
    private static final String SOURCES =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self';"
                    + " connect-src 'self'; form-action 'self'; base-uri 'none'";
    private static final String NO_FRAMING = "; frame-ancestors 'none'";

    /** An SVG file can hold scripts, and an operator may have uploaded it. */
    private static final String INERT = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

    private static final Map<String, String> HEADERS = Map.of(
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Permissions-Policy",
            "camera=(), geolocation=(), microphone=()");

    private final Cookies cookies;

    Perimeter(Cookies cookies) {
        this.cookies = cookies;
    }

    void register(@Observes Filters filters) {
        filters.register(this::guard, BEFORE_AUTHENTICATION);
    }

    private void guard(RoutingContext request) {
        request.addHeadersEndHandler(ignored -> protect(request));
        // Quarkus reads this header too, and refuses a request over one that it cannot parse.
        request.request()
                .headers()
                .set(
                        HttpHeaders.ACCEPT_LANGUAGE,
                        ReaderLanguage.askedFor(request).code());
        // PostgreSQL takes no NUL in text, and nothing here has a use for one.
        if (request.request().uri().contains("%00")) {
            refuse(request, 400, "The address holds a NUL character.");
        } else if (request.request().method().equals(HttpMethod.OPTIONS) && Requests.isPublicRead(request)) {
            request.response()
                    .setStatusCode(204)
                    .putHeader("Access-Control-Allow-Methods", "GET, HEAD")
                    .putHeader("Access-Control-Allow-Headers", "Content-Type")
                    .end();
        } else if (isUpload(request)) {
            request.next();
        } else if (Requests.isApi(request) && statedLength(request) > LARGEST_BODY) {
            refuse(request, 413, "A form or a JSON body may have at most 1 MB.");
        } else {
            request.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, LARGEST_BODY);
            request.next();
        }
    }

    private void protect(RoutingContext request) {
        MultiMap headers = request.response().headers();
        HEADERS.forEach(headers::set);
        headers.set(
                POLICY,
                (request.normalizedPath().equals("/logo") ? INERT : SOURCES)
                        + (Requests.isEmbed(request) ? "" : NO_FRAMING));
        if (!Requests.isAsset(request) && !Requests.isApi(request)) {
            headers.set(HttpHeaders.VARY, HttpHeaders.ACCEPT_LANGUAGE);
        }
        if (Requests.isPublicRead(request)) {
            headers.set("Access-Control-Allow-Origin", "*");
        }
        if (cookies.isHttps()) {
            headers.set("Strict-Transport-Security", "max-age=31536000");
            List<String> secured = headers.getAll(HttpHeaders.SET_COOKIE).stream()
                    .map(cookie -> cookie + "; Secure")
                    .toList();
            headers.set(HttpHeaders.SET_COOKIE, secured);
        }
        if (!Requests.isAsset(request) && !headers.contains(HttpHeaders.CACHE_CONTROL)) {
            headers.set(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }

    /** Roles are checked before a body is read, so only these paths' users can send much. */
    private static boolean isUpload(RoutingContext request) {
        String type = String.valueOf(request.request().getHeader(HttpHeaders.CONTENT_TYPE))
                .toLowerCase(Locale.ROOT);
        boolean file =
                !type.startsWith(MediaType.APPLICATION_JSON) && !type.startsWith(MediaType.APPLICATION_FORM_URLENCODED);
        return file
                && (Requests.isUnder(request, "/operator")
                        || Requests.isUnder(request, "/research")
                        || Requests.bearerToken(request).isPresent());
    }

    private static long statedLength(RoutingContext request) {
        String length = request.request().getHeader(HttpHeaders.CONTENT_LENGTH);
        return length == null ? 0 : Long.parseLong(length.strip());
    }

    private static void refuse(RoutingContext request, int status, String detail) {
        boolean api = Requests.isApi(request);
        request.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, api ? Problem.MEDIA_TYPE : "text/plain; charset=utf-8")
                .putHeader("Connection", "close")
                .end(api ? Json.write(Problem.of(status, detail)) : detail);
    }
}
