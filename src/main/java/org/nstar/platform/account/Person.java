package org.nstar.platform.account;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An account as it stood when it was read.
 *
 * @param name never blank: an account without one is called by its number
 * @param language the code of the one that they chose; without it, pages follow their browser
 * @param provider the outside service that vouches for this person, if any
 */
public record Person(
        long id,
        String name,
        @Nullable String email,
        Set<Role> roles,
        ZoneId zone,
        @Nullable String language,
        Standing standing,
        Preferences preferences,
        @Nullable String provider,
        @Nullable String externalId) {

    /** The provider of an account that is a program. */
    public static final String BOT = "bot";

    public enum Standing {
        UNVERIFIED,
        ACTIVE,
        SUSPENDED,
        ERASED
    }

    /** What a person has chosen to receive and to share. The download of their data has these names. */
    public record Preferences(boolean wantsMail, boolean sharesReasons, boolean sharesFields, boolean onLeaderboard) {
        public Preferences(boolean wantsMail, Sharing sharing, boolean onLeaderboard) {
            this(wantsMail, sharing.reasons(), sharing.fields(), onLeaderboard);
        }

        public Sharing sharing() {
            return new Sharing(sharesReasons, sharesFields);
        }
    }

    public Person {
        roles = Set.copyOf(roles);
    }

    public boolean has(Role role) {
        return roles.contains(role);
    }

    @JsonIgnore
    public boolean isActive() {
        return standing == Standing.ACTIVE;
    }

    /** Whether this person can see unpublished rounds, and so takes no tasks. */
    @JsonIgnore
    public boolean isStaff() {
        return has(Role.OPERATOR) || has(Role.RESEARCHER);
    }

    @JsonIgnore
    public boolean isBot() {
        return BOT.equals(provider);
    }

    /** Whether they came from a recruiting service, or are a bot. A guest has no way to sign in here, and no personal data. */
    @JsonIgnore
    public boolean isGuest() {
        return provider != null && !provider.equals(IdentityProvider.NAME);
    }

    /** How operators know them. Someone who was invited by address may have given no name. */
    public String nameOrAddress() {
        return email != null && name.equals(AccountRows.UNNAMED + id) ? email : name;
    }

    public List<String> roleKeys() {
        return roles.stream().sorted().map(Role::key).toList();
    }
}
