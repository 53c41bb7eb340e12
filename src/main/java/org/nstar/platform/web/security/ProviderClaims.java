package org.nstar.platform.web.security;

import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.ProviderAccounts;

/** Turns a token that Quarkus OIDC has verified into a person. For the API it does so on every request. */
@Singleton
class ProviderClaims implements SecurityIdentityAugmentor {
    private final ProviderTenants tenants;
    private final ProviderAccounts accounts;

    ProviderClaims(ProviderTenants tenants, ProviderAccounts accounts) {
        this.tenants = tenants;
        this.accounts = accounts;
    }

    @Override
    public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
        if (!ProviderTenants.API.equals(identity.getAttribute("tenant-id"))) {
            return Uni.createFrom().item(identity);
        }
        return context.runBlocking(() -> {
            // An ID token has the right audience and no roles. It must not strip its owner's.
            if (roles(identity).isEmpty()) {
                throw new AuthenticationFailedException();
            }
            Person person = person(identity);
            if (!person.isActive()) {
                throw new AuthenticationFailedException();
            }
            return new Login(person, false).withOwnRoles();
        });
    }

    @ActivateRequestContext
    Person person(SecurityIdentity identity) {
        JsonWebToken token = identity.getPrincipal(JsonWebToken.class);
        boolean verified = text(token, "email_verified").equals(Optional.of("true"));
        return accounts.synchronise(new ProviderAccounts.Claims(
                token.getSubject(),
                text(token, "name").or(() -> text(token, "preferred_username")).orElse(""),
                text(token, "email").filter(email -> verified),
                roles(identity)));
    }

    private Set<Role> roles(SecurityIdentity identity) {
        return Arrays.stream(Role.values())
                .filter(role -> identity.hasRole(tenants.nameOf(role)))
                .collect(Collectors.toSet());
    }

    static Optional<String> text(JsonWebToken token, String claim) {
        return token.<Object>claim(claim).map(Object::toString);
    }
}
