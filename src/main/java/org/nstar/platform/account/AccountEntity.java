package org.nstar.platform.account;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Language;

/**
 * A row of {@code account}, for changing it through {@link Accounts#change}. Rows are made in SQL, since two requests may
 * race for one address, and read by {@link AccountRows}, mostly in joins.
 */
@Entity
@Table(name = "account")
@DynamicUpdate
public class AccountEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    int rowVersion;

    String name;

    @Nullable
    String email;

    @Nullable
    String passwordHash;

    @Nullable
    String provider;

    @Nullable
    String externalId;

    String[] roles;
    String zone;

    @Nullable
    String language;

    boolean awaitingVerification;
    boolean wantsMail;
    boolean sharesReasons;
    boolean sharesFields;
    boolean onLeaderboard;

    @Nullable
    Instant suspendedAt;

    @Nullable
    Instant erasedAt;

    public void setProfile(String name, ZoneId zone, boolean wantsMail, boolean onLeaderboard) {
        this.name = name;
        this.zone = zone.getId();
        this.wantsMail = wantsMail;
        this.onLeaderboard = onLeaderboard;
    }

    public void speak(@Nullable Language chosen) {
        language = chosen == null ? null : chosen.code();
    }

    public void useAddress(String address) {
        email = address;
        confirmAddress();
    }

    public void confirmAddress() {
        awaitingVerification = false;
    }

    public void usePassword(String hash) {
        passwordHash = hash;
    }

    public void grant(Set<Role> granted) {
        roles = AccountRows.names(granted);
    }

    public void unsubscribe() {
        wantsMail = false;
    }

    public void suspend(Instant now) {
        suspendedAt = now;
    }

    public void reinstate() {
        suspendedAt = null;
    }

    /** From now on the identity provider alone vouches for the person. A name that they have stays. */
    public void passToProvider(String subject, String nameThere) {
        provider = IdentityProvider.NAME;
        externalId = subject;
        passwordHash = null;
        name = name.isEmpty() ? nameThere : name;
        confirmAddress();
    }

    public void erase(Instant now) {
        setProfile("", ZoneId.of("UTC"), false, false);
        grant(Set.of());
        email = null;
        language = null;
        passwordHash = null;
        provider = null;
        externalId = null;
        sharesReasons = false;
        sharesFields = false;
        erasedAt = now;
    }
}
