package org.nstar.platform.web.security;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;

/** Where people are sent before and after they sign in. */
public final class SignInRedirects {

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
        return next != null && isLocal(next) ? next : home(person);
    }

    static Response redirect(String location) {
        return Response.status(Response.Status.SEE_OTHER)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    /** The page of this site that the request came from. */
    public static Optional<String> referrer(RoutingContext request) {
        return Optional.ofNullable(request.request().getHeader("Referer"))
                .filter(address -> Requests.isFromOwnPage(request))
                .map(address -> address.replaceFirst("^https?://[^/]*", ""))
                .filter(SignInRedirects::isLocal);
    }

    public static boolean isLocal(String path) {
        return LOCAL.matcher(path).matches();
    }
}
