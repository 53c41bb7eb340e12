package org.nstar.platform.web.security;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.nstar.platform.account.Consents;

/** Shows a forecaster the current terms before their tasks. That they get no task without them is the database's job. */
class ConsentGate {
    private final Caller caller;
    private final Consents consents;

    ConsentGate(Caller caller, Consents consents) {
        this.caller = caller;
        this.consents = consents;
    }

    @ServerRequestFilter
    Optional<Response> check(RoutingContext request) {
        if ((Requests.isWriting(request) && !Requests.isOwnForm(request)) || !Requests.isUnder(request, "/tasks")) {
            return Optional.empty();
        }
        return caller.signedIn()
                .filter(person -> !person.isStaff() && !consents.isGiven(person.id()))
                .map(person -> Detour.CONSENT.from(request));
    }
}
