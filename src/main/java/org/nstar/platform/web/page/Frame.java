package org.nstar.platform.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.arc.Unremovable;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.security.Caller;

/** What the layout and the shared tags need to know about this request. Templates reach it as {@code inject:frame}. */
@Named
@RequestScoped
@Unremovable
public class Frame {
    private final Caller caller;
    private final Installation installation;
    private final ProductClock clock;
    private final RoutingContext request;

    Frame(Caller caller, Installation installation, ProductClock clock, RoutingContext request) {
        this.caller = caller;
        this.installation = installation;
        this.clock = clock;
        this.request = request;
    }

    public Navigation navigation() {
        return Navigation.of(caller.signedIn().map(Person::roles).orElse(Set.of()), path());
    }

    public boolean isSignedIn() {
        return caller.signedIn().isPresent();
    }

    public boolean isOperator() {
        return caller.has(Role.OPERATOR);
    }

    public ZoneId zone() {
        return caller.zone();
    }

    public Instant now() {
        return clock.now();
    }

    public @Nullable String demoLabel() {
        return installation.demoLabel().orElse(null);
    }

    public @Nullable String pausedReason() {
        return installation.pausedReason().orElse(null);
    }

    public String path() {
        return request.normalizedPath();
    }

    /** The message that the last redirect left. Reading it removes it. */
    public @Nullable String takeFlash() {
        Cookie flash = request.request().getCookie(Pages.FLASH_COOKIE);
        if (flash == null) {
            return null;
        }
        String encoded = flash.getValue();
        request.response()
                .addCookie(Cookie.cookie(Pages.FLASH_COOKIE, "").setPath("/").setMaxAge(0));
        try {
            return URLDecoder.decode(encoded, UTF_8);
        } catch (IllegalArgumentException damaged) {
            return null;
        }
    }

    /** A parameter of this page's address. Empty if absent. */
    public String parameter(String name) {
        return Objects.requireNonNullElse(request.queryParams().get(name), "");
    }

    /** This page's address at another cursor, with its search kept. An empty cursor gives the first page. */
    public String pageAt(String cursor) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        request.queryParams().forEach(parameter -> {
            if (!parameter.getKey().equals("cursor")) {
                query.add(URLEncoder.encode(parameter.getKey(), UTF_8) + "="
                        + URLEncoder.encode(parameter.getValue(), UTF_8));
            }
        });
        if (!cursor.isEmpty()) {
            query.add("cursor=" + URLEncoder.encode(cursor, UTF_8));
        }
        return path() + query;
    }
}
