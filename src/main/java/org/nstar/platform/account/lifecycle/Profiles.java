package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.ZoneId;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** What people set for themselves. */
@ApplicationScoped
public class Profiles {
    private final Sql sql;
    private final Accounts accounts;
    private final Consents consents;

    Profiles(Sql sql, Accounts accounts, Consents consents) {
        this.sql = sql;
        this.accounts = accounts;
        this.consents = consents;
    }

    @Transactional
    public Person update(long accountId, String name, String zone, Person.Preferences preferences) {
        accounts.lockRegistered(accountId);
        if (!ZoneId.getAvailableZoneIds().contains(zone)) {
            throw Refusal.invalid("zone", "Choose a time zone by its name, such as Europe/Berlin.");
        }
        sql.update(
                "update account set name = :name, zone = :zone, wants_mail = :wantsMail, on_leaderboard = :onLeaderboard where id = :accountId",
                Params.of("name", Identities.name(name))
                        .and("zone", zone)
                        .and("wantsMail", preferences.wantsMail())
                        .and("onLeaderboard", preferences.onLeaderboard())
                        .and("accountId", accountId));
        consents.shareReasons(accountId, preferences.sharesReasons());
        return accounts.get(accountId);
    }
}
