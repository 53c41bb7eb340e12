package org.nstar.platform.web.security;

import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.TenantConfigResolver;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.oidc.runtime.OidcTenantConfig.Roles.Source;
import io.quarkus.oidc.runtime.OidcTenantConfig.TokenStateManager.Strategy;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.Config;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.db.Keys;
import org.nstar.platform.installation.Installation;

/**
 * Sets Quarkus OIDC up from nstar's settings. The provider is first contacted when someone needs it, so nstar starts,
 * and keeps its sessions, while the provider is down.
 */
@Singleton
final class ProviderTenants implements TenantConfigResolver {
    static final String API = "api";
    static final String FAILED = "/sign-in?error=failed";

    private static final String SIGN_IN = "/sign-in/provider";

    private final IdentityProvider provider;
    private final Installation installation;
    private final Keys keys;
    private final Config config;
    private final Map<String, OidcTenantConfig> tenants = new ConcurrentHashMap<>();

    ProviderTenants(IdentityProvider provider, Installation installation, Keys keys, Config config) {
        this.provider = provider;
        this.installation = installation;
        this.keys = keys;
        this.config = config;
    }

    static boolean isSignIn(RoutingContext request) {
        return request.normalizedPath().equals(SIGN_IN);
    }

    static boolean hasProviderToken(RoutingContext request) {
        return Requests.bearerToken(request)
                .filter(token -> !token.isEmpty() && !token.startsWith(ApiTokens.PREFIX))
                .isPresent();
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> context) {
        if (provider.isOn() && isSignIn(request)) {
            return context.runBlocking(() -> tenants.computeIfAbsent("browser", this::forBrowsers));
        }
        if (provider.isOn() && hasProviderToken(request)) {
            return Uni.createFrom().item(tenants.computeIfAbsent(API, this::forApi));
        }
        return Uni.createFrom().nullItem();
    }

    String clientId() {
        return setting("client").orElse("nstar");
    }

    /** What the provider calls a role. */
    String nameOf(Role role) {
        return setting(role.key() + ".role").orElse(role.key());
    }

    private OidcTenantConfig forBrowsers(String id) {
        // Derived from the database, so that any node can finish a sign-in that another began.
        String key = HexFormat.of().formatHex(keys.derive("oidc"));
        // Keycloak puts roles in the access token only.
        boolean inIdToken = setting("roles.from").equals(Optional.of("id-token"));
        return common(id, inIdToken ? Source.idtoken : Source.accesstoken)
                .applicationType(ApplicationType.WEB_APP)
                .authentication()
                .redirectPath(installation.address(SIGN_IN))
                .restorePathAfterRedirect()
                .errorPath("/sign-in")
                .scopes("profile", "email")
                .forwardParams("max_age")
                .pkceRequired()
                .nonceRequired()
                .stateSecret(key)
                .cookiePath(SIGN_IN)
                .cookieForceSecure(installation.address("").startsWith("https:"))
                .forceRedirectHttpsScheme(installation.address("").startsWith("https:"))
                .end()
                .tokenStateManager()
                .strategy(Strategy.KEEP_ALL_TOKENS)
                .encryptionSecret(key)
                .end()
                .build();
    }

    private OidcTenantConfig forApi(String id) {
        return common(id, Source.accesstoken)
                .applicationType(ApplicationType.SERVICE)
                .token()
                .audience(setting("audience").orElseGet(this::clientId))
                .subjectRequired()
                .allowOpaqueTokenIntrospection(false)
                .allowJwtIntrospection(false)
                .end()
                .build();
    }

    private OidcTenantConfigBuilder common(String id, Source roles) {
        OidcTenantConfigBuilder tenant =
                OidcTenantConfig.authServerUrl(provider.url()).tenantId(id).clientId(clientId());
        setting("secret").ifPresent(tenant::credentials);
        return tenant.roles(roles, setting("roles.claim").stream().toArray(String[]::new));
    }

    private Optional<String> setting(String name) {
        return config.getOptionalValue("nstar.oidc." + name, String.class);
    }
}
