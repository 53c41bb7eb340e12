package org.nstar.platform.web.security;

import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers a caller who has yet to prove who they are: a page by sending them to sign in, the API with a problem. */
class Challenges {

    @ServerExceptionMapper({UnauthorizedException.class, AuthenticationFailedException.class})
    Response unknown(RoutingContext request) {
        if (ProviderTenants.isSignIn(request)) {
            return providerFailed();
        }
        if (!Requests.isApi(request)) {
            return Detour.SIGN_IN.from(request);
        }
        String detail = Requests.bearerToken(request).isPresent()
                ? "The token is unknown, revoked or expired. Make a new one at /account/tokens."
                : "Send the header 'Authorization: Bearer TOKEN', with a token from /account/tokens.";
        return Response.fromResponse(Problem.response(401, detail))
                .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
                .build();
    }

    @ServerExceptionMapper(AuthenticationCompletionException.class)
    Response providerFailed() {
        return SignInRedirects.redirect(ProviderTenants.FAILED);
    }

    @ServerExceptionMapper(Caller.StaleLogin.class)
    Response stale(RoutingContext request) {
        return Requests.isApi(request)
                ? Problem.response(403, "This needs a fresh sign-in, so it can be done only in the browser.")
                : Detour.FRESH_SIGN_IN.from(request);
    }
}
