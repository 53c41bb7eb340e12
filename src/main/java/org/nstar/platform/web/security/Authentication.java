package org.nstar.platform.web.security;

import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Optional;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.Sessions;

/**
 * Recognises session cookies and API tokens. What it leaves alone passes to Quarkus OIDC, which is set up by
 * {@link ProviderTenants} for two things only: the provider's sign-in, and the provider's bearer tokens.
 */
@Singleton
final class Authentication implements HttpAuthenticationMechanism {
    private final Sessions sessions;
    private final ApiTokens tokens;
    private final IdentityProvider provider;
    private final Cookies cookies;
    private final BlockingSecurityExecutor worker;

    Authentication(
            Sessions sessions,
            ApiTokens tokens,
            IdentityProvider provider,
            Cookies cookies,
            BlockingSecurityExecutor worker) {
        this.sessions = sessions;
        this.tokens = tokens;
        this.provider = provider;
        this.cookies = cookies;
        this.worker = worker;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager identities) {
        Optional<String> token = Requests.bearerToken(request);
        if (token.isPresent()) {
            return provider.isOn() && ProviderTenants.hasProviderToken(request)
                    ? Uni.createFrom().nullItem()
                    : worker.executeBlocking(() -> fromToken(token.get(), Requests.isWriting(request)));
        }
        return cookies.read(request, Cookies.SESSION)
                .filter(secret -> takesSession(request))
                .map(secret -> worker.executeBlocking(() -> fromSession(secret).orElse(null)))
                .orElseGet(() -> Uni.createFrom().nullItem());
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        if (Requests.isApi(request)) {
            return Uni.createFrom().item(new ChallengeData(401, HttpHeaders.WWW_AUTHENTICATE, "Bearer"));
        }
        return provider.isOn() && ProviderTenants.isSignIn(request)
                ? Uni.createFrom().nullItem()
                : Uni.createFrom().item(new ChallengeData(303, HttpHeaders.LOCATION, ProviderTenants.FAILED));
    }

    @Override
    public int getPriority() {
        return 2 * DEFAULT_PRIORITY;
    }

    // The API has no check against forged requests, so a cookie may only read it.
    private static boolean takesSession(RoutingContext request) {
        return !(Requests.isApi(request) && Requests.isWriting(request))
                && !Requests.isAsset(request)
                && !Requests.isEmbed(request)
                && !Requests.isPublicFile(request)
                && !Requests.isUnder(request, "/q")
                && !ProviderTenants.isSignIn(request);
    }

    private SecurityIdentity fromToken(String token, boolean writing) {
        ApiTokens.Grant grant = tokens.find(token).orElseThrow(AuthenticationFailedException::new);
        return new Login(grant.person(), false, grant.team()).actingAs(grant.actsAs(writing));
    }

    // Turning a provider on ends the sessions that a password began.
    private Optional<SecurityIdentity> fromSession(String secret) {
        return sessions.find(secret)
                .filter(session -> !provider.isOn() || session.person().provider() != null)
                .map(session -> new Login(session.person(), session.fresh()).withOwnRoles());
    }
}
