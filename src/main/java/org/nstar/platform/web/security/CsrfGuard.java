package org.nstar.platform.web.security;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.WithFormRead;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.nstar.format.Messages;

/** Refuses a write that no page of this site asked for. */
class CsrfGuard {
    private final Csrf csrf;

    CsrfGuard(Csrf csrf) {
        this.csrf = csrf;
    }

    @ServerRequestFilter
    @WithFormRead
    Optional<Response> check(ResteasyReactiveContainerRequestContext context, RoutingContext request) {
        // Neither exception acts on a cookie: the API wants a token, and mail programs post a signed unsubscribe link.
        if (!Requests.isWriting(request) || Requests.isApi(request) || Requests.isUnder(request, "/unsubscribe")) {
            return Optional.empty();
        }
        // A form is put aside because its token has lapsed, and changes nothing until it is sent again with a new one.
        if (Requests.isUnder(request, Detour.KEEP) && Requests.isOwnForm(request)) {
            return Optional.empty();
        }
        Object token = request.request().getHeader(Csrf.HEADER);
        if (token == null) {
            token = ((ResteasyReactiveRequestContext) context.getServerRequestContext())
                    .getFormParameter(Csrf.FIELD, true, false);
        }
        String origin = request.request().getHeader("Sec-Fetch-Site");
        boolean foreign = "cross-site".equals(origin) || "same-site".equals(origin);
        if (!foreign && token instanceof String text && csrf.accepts(text)) {
            return Optional.empty();
        }
        if (Requests.isOwnForm(request)) {
            return Optional.of(Detour.RELOAD.from(request));
        }
        throw new WebApplicationException(Messages.say("formExpired"), Response.Status.FORBIDDEN);
    }
}
