package org.nstar.platform.web.security;

import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.time.ZoneId;
import java.util.Optional;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.trail.Actor;

/** Who is making this request. A person's own things are always looked up through it, never by an id they send. */
@RequestScoped
@Named("caller")
public class Caller {
    private final CurrentIdentityAssociation association;

    Caller(CurrentIdentityAssociation association) {
        this.association = association;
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

    /** The zone to show times in; UTC for visitors. */
    public ZoneId zone() {
        return signedIn().map(Person::zone).orElse(ZoneId.of("UTC"));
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

    private Optional<Login> login() {
        return Login.of(association.getIdentity());
    }

    static final class StaleLogin extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
