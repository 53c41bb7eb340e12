package org.nstar.platform.web.security;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.nstar.platform.installation.Installation;

/** nstar's secret cookies. Under HTTPS they are secure, and their prefix keeps other hosts of the domain from setting them. */
@Singleton
public final class Cookies {
    static final String SESSION = "nstar-session";
    /** Ties a form to a browser that has no session yet. */
    static final String VISITOR = "nstar-visitor";

    private final boolean https;

    Cookies(Installation installation) {
        this.https = installation.address("").startsWith("https:");
    }

    boolean isHttps() {
        return https;
    }

    /** Also sees what this request has just set. */
    public Optional<String> read(RoutingContext request, String name) {
        Optional<String> justSet = Optional.ofNullable(request.get(name));
        return justSet.or(() -> Optional.ofNullable(request.request().getCookie(fullName(name)))
                        .map(Cookie::getValue))
                .filter(value -> !value.isEmpty());
    }

    public void write(RoutingContext request, String name, String value, Duration age) {
        request.put(name, value);
        request.response()
                .addCookie(Cookie.cookie(fullName(name), value)
                        .setPath("/")
                        .setHttpOnly(true)
                        .setSecure(https)
                        .setSameSite(CookieSameSite.LAX)
                        .setMaxAge(age.toSeconds()));
    }

    private String fullName(String name) {
        return https ? "__Host-" + name : name;
    }
}
