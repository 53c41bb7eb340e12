package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** A person's right to see what is held about them, and to have it erased. */
@ApplicationScoped
public class Privacy {
    private final ProductClock clock;
    private final AuditTrail trail;
    private final Accounts accounts;
    private final Administration administration;
    private final Instance<PersonalData> holders;

    Privacy(
            ProductClock clock,
            AuditTrail trail,
            Accounts accounts,
            Administration administration,
            @Any Instance<PersonalData> holders) {
        this.clock = clock;
        this.trail = trail;
        this.accounts = accounts;
        this.administration = administration;
        this.holders = holders;
    }

    /** Every feature's section, by name. */
    @Transactional
    public Map<String, Object> download(long accountId) {
        Map<String, Object> sections = new TreeMap<>();
        holders.forEach(holder -> sections.put(holder.section(), holder.download(accountId)));
        return sections;
    }

    @Transactional
    public List<String> erasureWarnings(long accountId) {
        return holders.stream()
                .flatMap(holder -> holder.erasureWarning(accountId).stream())
                .sorted()
                .toList();
    }

    /** Strips the account for good. Its responses and ledger entries stay, under a number that leads to nobody. */
    @Transactional
    public void erase(Actor actor, long accountId) {
        administration.requireAnotherOperator(accountId);
        accounts.lock(accountId);
        holders.forEach(holder -> holder.erase(accountId));
        accounts.change(accountId, account -> account.erase(clock.now()));
        trail.record(actor, "account.erased", AccountRows.subject(accountId), "");
    }
}
