package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.Set;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.Access;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/** Keeps accounts in step with what the identity provider says. People are keyed by its subject, never by name. */
@ApplicationScoped
public class ProviderAccounts {
    private final Sql sql;
    private final ProductClock clock;
    private final Accounts accounts;
    private final Administration administration;
    private final Access access;

    ProviderAccounts(Sql sql, ProductClock clock, Accounts accounts, Administration administration, Access access) {
        this.sql = sql;
        this.clock = clock;
        this.accounts = accounts;
        this.administration = administration;
        this.access = access;
    }

    /** The address is given only if the provider has verified it. */
    public record Claims(String subject, String name, Optional<String> verifiedEmail, Set<Role> roles) {}

    /** Finds or makes the person's account, and gives it the provider's roles and address. */
    @Transactional
    public Person synchronise(Claims claims) {
        Optional<String> email = claims.verifiedEmail().flatMap(Identities::validEmail);
        Person person = accounts.withExternalId(IdentityProvider.NAME, claims.subject())
                .or(() -> email.flatMap(address -> adopt(address, claims)))
                .orElseGet(() -> create(claims));
        if (!person.roles().equals(claims.roles())) {
            administration.storeRoles(Actor.SYSTEM, person, claims.roles());
        }
        email.filter(address -> accounts.withEmail(address).isEmpty())
                .ifPresent(address -> accounts.change(person.id(), account -> account.useAddress(address)));
        return accounts.get(person.id());
    }

    /** An invited or built-in account passes to whoever the provider says owns its address. */
    private Optional<Person> adopt(String email, Claims claims) {
        Optional<Person> adopted = accounts.withEmail(email)
                .filter(person -> accounts.lock(person.id()).provider() == null)
                .map(person -> accounts.change(
                        person.id(), account -> account.passToProvider(claims.subject(), name(claims))));
        adopted.ifPresent(person -> access.endAll(person.id()));
        return adopted;
    }

    private Person create(Claims claims) {
        sql.update(
                """
                insert into account (name, provider, external_id, roles, created_at) values (:name, :provider, :subject, '{}', :now)
                on conflict (provider, external_id) do nothing""",
                Params.of("name", name(claims))
                        .and("provider", IdentityProvider.NAME)
                        .and("subject", claims.subject())
                        .and("now", clock.now()));
        return accounts.withExternalId(IdentityProvider.NAME, claims.subject()).orElseThrow();
    }

    private static String name(Claims claims) {
        String name = claims.name().replaceAll("\\p{Cc}", " ").strip();
        return name.substring(0, Math.min(name.length(), Identities.LONGEST_NAME));
    }
}
