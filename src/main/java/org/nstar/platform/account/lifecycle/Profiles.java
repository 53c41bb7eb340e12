package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.ZoneId;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.Person;
import org.nstar.platform.input.Refusal;

/** What people set for themselves. */
@ApplicationScoped
public class Profiles {
    private final Accounts accounts;
    private final Consents consents;

    Profiles(Accounts accounts, Consents consents) {
        this.accounts = accounts;
        this.consents = consents;
    }

    @Transactional
    public Person update(long accountId, String name, String zone, Person.Preferences preferences) {
        accounts.lockRegistered(accountId);
        if (!ZoneId.getAvailableZoneIds().contains(zone)) {
            throw Refusal.invalid("zone", Messages.say("chooseTimeZone"));
        }
        String checked = Identities.name(name);
        accounts.change(
                accountId,
                account -> account.setProfile(
                        checked, ZoneId.of(zone), preferences.wantsMail(), preferences.onLeaderboard()));
        consents.share(accountId, preferences.sharing());
        return accounts.get(accountId);
    }

    /** An empty code leaves it to the browser. */
    @Transactional
    public void chooseLanguage(long accountId, String code) {
        Language chosen = code.isEmpty()
                ? null
                : Language.of(code).orElseThrow(() -> Refusal.invalid("language", Messages.say("chooseAnOption")));
        accounts.change(accountId, account -> account.speak(chosen));
    }
}
