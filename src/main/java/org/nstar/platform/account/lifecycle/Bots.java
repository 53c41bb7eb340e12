package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.ZoneId;
import java.util.UUID;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Forecasters that are programs. A bot has a token, and no address, password or consent. */
@ApplicationScoped
@Transactional
public class Bots {
    private final Accounts accounts;
    private final Pools pools;
    private final ApiTokens tokens;
    private final AuditTrail trail;

    Bots(Accounts accounts, Pools pools, ApiTokens tokens, AuditTrail trail) {
        this.accounts = accounts;
        this.pools = pools;
        this.tokens = tokens;
        this.trail = trail;
    }

    /** The token cannot be read again. */
    public record Issued(long id, String name, String token) {}

    public Issued add(Actor actor, long poolId, String name) {
        String labelled = Identities.name(Pools.labelled(name, "bot"));
        long id = accounts.external(Person.BOT, UUID.randomUUID().toString()).id();
        accounts.change(id, account -> account.setProfile(labelled, ZoneId.of("UTC"), false, true));
        trail.record(actor, "bot.created", AccountRows.subject(id), "");
        pools.add(actor, poolId, id);
        return newToken(actor, id);
    }

    public Issued newToken(Actor actor, long id) {
        return new Issued(id, accounts.get(id).name(), tokens.issueToBot(actor, id));
    }
}
