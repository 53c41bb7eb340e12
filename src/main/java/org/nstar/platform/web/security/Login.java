package org.nstar.platform.web.security;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;

/** What a session or a token has proved, as carried by the request's {@link SecurityIdentity}. */
record Login(Person person, boolean fresh, Optional<String> team) {
    private static final String ATTRIBUTE = "nstar.login";

    Login(Person person, boolean fresh) {
        this(person, fresh, Optional.empty());
    }

    static Optional<Login> of(SecurityIdentity identity) {
        return Optional.ofNullable(identity.<Login>getAttribute(ATTRIBUTE));
    }

    SecurityIdentity withOwnRoles() {
        return actingAs(person.roles().stream().map(Role::key).collect(Collectors.toSet()));
    }

    SecurityIdentity actingAs(Set<String> roles) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(Long.toString(person.id())))
                .addRoles(roles)
                .addAttribute(ATTRIBUTE, this)
                .build();
    }
}
