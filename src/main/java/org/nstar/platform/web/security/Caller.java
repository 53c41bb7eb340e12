package org.nstar.platform.web.security;

import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import org.nstar.engine.Language;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.trail.Actor;

/** Who is making this request. A person's own things are always looked up through it, never by an id they send. */
@RequestScoped
@Named("caller")
public class Caller {
    /** Set by page.js. */
    private static final String ZONE_COOKIE = "nstar-zone";

    /** An account's zone until its owner chooses one. */
    private static final ZoneId UNCHOSEN = ZoneId.of("UTC");

    private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();

    private final CurrentIdentityAssociation association;
    private final RoutingContext request;

    Caller(CurrentIdentityAssociation association, RoutingContext request) {
        this.association = association;
        this.request = request;
    }

    public Optional<Person> signedIn() {
        return login().map(Login::person);
    }

    public Person person() {
        return signedIn().orElseThrow(UnauthorizedException::new);
    }

    public Actor actor() {
        return Actor.account(person().id());
    }

    /** With an API token, only the roles that its scopes cover for this request. */
    public boolean has(Role role) {
        return association.getIdentity().hasRole(role.key());
    }

    /** Whatever the account has chosen. */
    public Language browserLanguage() {
        return ReaderLanguage.askedFor(request);
    }

    /** The zone to show times in: the one that the person chose, or else their browser's. */
    public ZoneId zone() {
        return chosenZone()
                .or(() -> Optional.ofNullable(request.request().getCookie(ZONE_COOKIE))
                        .map(Cookie::getValue)
                        .filter(ZONES::contains)
                        .map(ZoneId::of))
                .orElse(UNCHOSEN);
    }

    public boolean awaitsZone() {
        return chosenZone().isEmpty() && request.request().getCookie(ZONE_COOKIE) == null;
    }

    private Optional<ZoneId> chosenZone() {
        return signedIn().map(Person::zone).filter(zone -> !zone.equals(UNCHOSEN));
    }

    /**
     * Sends the person to sign in again unless they did so in the last ten minutes. Call it on the form's page as well
     * as on its post, so that nothing typed is lost. A token never counts as fresh.
     */
    public void requireFreshLogin() {
        if (!login().orElseThrow(UnauthorizedException::new).fresh()) {
            throw new StaleLogin();
        }
    }

    /** Refuses a token that is tied to another team. A team's models are named like {@code team-model}. */
    public void requireSpeaksFor(String machine) {
        login().flatMap(Login::team).ifPresent(team -> {
            if (!machine.equals(team) && !machine.startsWith(team + "-")) {
                throw Refusal.forbidden("This token is for " + team + " only, so it cannot act for " + machine + ".");
            }
        });
    }

    private Optional<Login> login() {
        return Login.of(association.getIdentity());
    }

    static final class StaleLogin extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
