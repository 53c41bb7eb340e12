package org.nstar.platform.web.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Keys;

/**
 * The token that every form carries. It is derived from the session's secret, or before sign-in from a cookie of its
 * own, so another site can neither read nor plant it, and no node has to remember it.
 */
@RequestScoped
@Named("csrf")
public class Csrf {
    static final String FIELD = "csrf-token";
    static final String HEADER = "X-CSRF-TOKEN";

    private final RoutingContext request;
    private final Cookies cookies;

    Csrf(RoutingContext request, Cookies cookies) {
        this.request = request;
        this.cookies = cookies;
    }

    /** The token of a browser whose session cookie holds this secret. */
    public static String tokenFor(String secret) {
        return HexFormat.of().formatHex(Keys.hmac(secret.getBytes(UTF_8), "csrf"));
    }

    public String token() {
        return tokenFor(secret().orElseGet(() -> {
            String secret = Secrets.next();
            cookies.write(request, Cookies.VISITOR, secret, Duration.ofDays(1));
            return secret;
        }));
    }

    boolean accepts(String token) {
        return secret().filter(secret -> Secrets.same(tokenFor(secret), token)).isPresent();
    }

    private Optional<String> secret() {
        return cookies.read(request, Cookies.SESSION).or(() -> cookies.read(request, Cookies.VISITOR));
    }
}
