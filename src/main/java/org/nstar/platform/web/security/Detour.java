package org.nstar.platform.web.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import org.nstar.format.Messages;

/**
 * A page that someone must pass before the one that they asked for, and which then sends them on to it. A form that
 * they were sending goes by way of {@link #KEEP}, where what they typed is put aside.
 */
public enum Detour {
    SIGN_IN("/sign-in?", "detourSignedOut"),
    FRESH_SIGN_IN("/sign-in?again=true&", "detourFreshSignIn"),
    CONSENT("/consent?", "detourTerms"),
    /** Straight back to the form, for a new token. */
    RELOAD("", "detourExpired");

    public static final String KEEP = "/keep";

    private final String page;
    private final String cause;

    Detour(String page, String cause) {
        this.page = page;
        this.cause = cause;
    }

    public String cause() {
        return Messages.say(cause);
    }

    /** The address that leads, in the end, to the given one of this site. */
    public String towards(String next) {
        return page.isEmpty() ? next : page + "next=" + URLEncoder.encode(next, UTF_8);
    }

    Response from(RoutingContext request) {
        if (Requests.isOwnForm(request)) {
            // With this status the browser sends the form again, to the new address.
            return Response.status(Response.Status.TEMPORARY_REDIRECT)
                    .header(
                            HttpHeaders.LOCATION,
                            KEEP + "?detour=" + name() + "&action="
                                    + URLEncoder.encode(request.normalizedPath(), UTF_8))
                    .build();
        }
        // A post or a fragment cannot be returned to, so its page stands in for it.
        boolean fragment = Requests.isFragment(request);
        String location = towards(
                fragment || Requests.isWriting(request)
                        ? SignInRedirects.referrer(request).orElse("")
                        : request.request().uri());
        // htmx would follow a redirect and put the whole page where a fragment belongs.
        return fragment
                ? Response.noContent().header("HX-Redirect", location).build()
                : SignInRedirects.redirect(location);
    }
}
