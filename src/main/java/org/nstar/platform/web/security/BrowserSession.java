package org.nstar.platform.web.security;

import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import java.time.Duration;
import java.util.Optional;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.Sessions;

/** Signs the browser of the current request in and out. */
@RequestScoped
public class BrowserSession {
    private final RoutingContext request;
    private final Sessions sessions;
    private final Cookies cookies;

    BrowserSession(RoutingContext request, Sessions sessions, Cookies cookies) {
        this.request = request;
        this.sessions = sessions;
        this.cookies = cookies;
    }

    /**
     * Replaces any session that the browser had. The caller must have established who this is: by a password, a link,
     * or the word of a recruiting service. {@link Caller} knows them from the next request on.
     */
    public void start(Person person) {
        keep(sessions.start(person));
    }

    /** Returns the address at which the identity provider ends its own session, if there is one. */
    public Optional<String> end() {
        Optional<String> signOutUrl = secret().flatMap(sessions::find).flatMap(Sessions.Session::signOutUrl);
        secret().ifPresent(sessions::end);
        cookies.write(request, Cookies.SESSION, "", Duration.ZERO);
        return signOutUrl;
    }

    public void endOthers(Person person) {
        sessions.endOthers(person.id(), secret().orElse(""));
    }

    /** The network address that the throttle counts by. */
    public String client() {
        return Requests.client(request);
    }

    void keep(String newSecret) {
        secret().ifPresent(sessions::end);
        cookies.write(request, Cookies.SESSION, newSecret, Sessions.LIFETIME);
    }

    private Optional<String> secret() {
        return cookies.read(request, Cookies.SESSION);
    }
}
