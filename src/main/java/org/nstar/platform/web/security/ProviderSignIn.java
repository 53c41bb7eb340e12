package org.nstar.platform.web.security;

import io.quarkus.oidc.OidcConfigurationMetadata;
import io.quarkus.oidc.OidcSession;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriBuilder;
import java.time.Instant;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;

/** Where the identity provider sends people back. Its word is exchanged for a session like any other. */
@Path("/sign-in/provider")
@Authenticated
public class ProviderSignIn {
    private final SecurityIdentity identity;
    private final OidcSession oidc;
    private final ProviderClaims claims;
    private final ProviderTenants tenants;
    private final Sessions sessions;
    private final BrowserSession browser;
    private final Installation installation;

    ProviderSignIn(
            SecurityIdentity identity,
            OidcSession oidc,
            ProviderClaims claims,
            ProviderTenants tenants,
            Sessions sessions,
            BrowserSession browser,
            Installation installation) {
        this.identity = identity;
        this.oidc = oidc;
        this.claims = claims;
        this.tenants = tenants;
        this.sessions = sessions;
        this.browser = browser;
        this.installation = installation;
    }

    @GET
    @Produces(MediaType.TEXT_HTML)
    public Response finish(@RestQuery @Nullable String next) {
        JsonWebToken idToken = identity.getPrincipal(JsonWebToken.class);
        oidc.logout().await().indefinitely();
        Person person = claims.person(identity);
        if (person.roles().isEmpty()) {
            throw Refusal.forbidden(Messages.say("noRoleHere"));
        }
        long authenticatedAt =
                ProviderClaims.text(idToken, "auth_time").map(Long::parseLong).orElse(idToken.getIssuedAtTime());
        browser.keep(sessions.startFromProvider(person, Instant.ofEpochSecond(authenticatedAt), signOutUrl(idToken)));
        return SignInRedirects.redirect(SignInRedirects.after(person, next));
    }

    private @Nullable String signOutUrl(JsonWebToken idToken) {
        String endpoint = identity.<OidcConfigurationMetadata>getAttribute("configuration-metadata")
                .getEndSessionUri();
        return endpoint == null
                ? null
                : UriBuilder.fromUri(endpoint)
                        .queryParam("client_id", tenants.clientId())
                        .queryParam("id_token_hint", idToken.getRawToken())
                        .queryParam("post_logout_redirect_uri", installation.address("/sign-in"))
                        .build()
                        .toString();
    }
}
