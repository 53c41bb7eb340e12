package org.nstar.platform.web.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;

/** Where people are sent before and after they sign in. */
public final class SignInRedirects {
    static final String SIGN_IN = "/sign-in";

    /** A browser reads {@code //host} and {@code /\host} as other sites. */
    private static final Pattern LOCAL = Pattern.compile("/(?!/)[!-\\[\\]-~]{0,2000}");

    private SignInRedirects() {}

    public static String home(Person person) {
        if (person.has(Role.OPERATOR)) {
            return "/operator";
        }
        return person.has(Role.RESEARCHER) ? "/research" : "/tasks";
    }

    /** The page that the person was heading for, if it is one of this site's; otherwise their home. */
    public static String after(Person person, @Nullable String next) {
        return next != null && LOCAL.matcher(next).matches() ? next : home(person);
    }

    static Response redirect(String location) {
        return Response.status(Response.Status.SEE_OTHER)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    /** Sends the browser to a page, given up to its {@code ?} or {@code &}, which will send it back here. */
    static Response detour(RoutingContext request, String page) {
        String location = page + "next=" + URLEncoder.encode(here(request), UTF_8);
        // htmx would follow a redirect and put the whole page where a fragment belongs.
        return request.request().getHeader("HX-Request") == null
                ? redirect(location)
                : Response.noContent().header("HX-Redirect", location).build();
    }

    /** A post or a fragment cannot be returned to, so its page stands in for it. */
    private static String here(RoutingContext request) {
        if (!Requests.isWriting(request) && request.request().getHeader("HX-Request") == null) {
            return request.request().uri();
        }
        String referrer = request.request().getHeader("Referer");
        return referrer == null ? "" : referrer.replaceFirst("^https?://[^/]*", "");
    }
}
