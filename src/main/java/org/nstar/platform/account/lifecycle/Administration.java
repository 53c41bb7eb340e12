package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Set;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountEntity;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.Access;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** What operators do to accounts. Whatever they do, one operator who can sign in remains. */
@ApplicationScoped
public class Administration {
    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final Accounts accounts;
    private final Access access;
    private final Notices notices;
    private final IdentityProvider provider;

    Administration(
            Sql sql,
            ProductClock clock,
            AuditTrail trail,
            Accounts accounts,
            Access access,
            Notices notices,
            IdentityProvider provider) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
        this.accounts = accounts;
        this.access = access;
        this.notices = notices;
        this.provider = provider;
    }

    /** The person must sign in again, since how long a session lasts depends on the roles. */
    @Transactional
    public Person setRoles(Actor actor, long accountId, Set<Role> roles) {
        provider.requireOff();
        if (roles.isEmpty()) {
            throw Refusal.invalid("roles", "Choose at least one role. To shut someone out, suspend them.");
        }
        if (!roles.contains(Role.OPERATOR)) {
            requireAnotherOperator(accountId);
        }
        Person before = accounts.lockRegistered(accountId);
        if (!before.roles().equals(roles)) {
            storeRoles(actor, before, roles);
            if (accounts.hasPassword(accountId)) {
                access.endSessionsAndLinks(accountId);
            } else {
                // Someone who is only invited has no other way in than their link.
                access.endSessions(accountId);
            }
        }
        return accounts.get(accountId);
    }

    /** Ends their sessions and tokens. What they have earned stays owed. */
    @Transactional
    public void suspend(Actor actor, long accountId) {
        requireAnotherOperator(accountId);
        if (accounts.lock(accountId).standing() != Person.Standing.SUSPENDED) {
            accounts.change(accountId, account -> account.suspend(clock.now()));
            access.endAll(accountId);
            trail.record(actor, "account.suspended", AccountRows.subject(accountId), "");

            notices.send(
                    accountId, () -> new Notice(Messages.say("mailSuspendedSubject"), Messages.say("mailSuspended")));
        }
    }

    @Transactional
    public void reinstate(Actor actor, long accountId) {
        if (accounts.lock(accountId).standing() == Person.Standing.SUSPENDED) {
            accounts.change(accountId, AccountEntity::reinstate);
            trail.record(actor, "account.reinstated", AccountRows.subject(accountId), "");
            notices.send(
                    accountId,
                    () -> new Notice(
                            Messages.say("mailReinstatedSubject"), Messages.say("mailReinstated"), "/sign-in", true));
        }
    }

    void storeRoles(Actor actor, Person before, Set<Role> roles) {
        Person after = accounts.change(before.id(), account -> account.grant(roles));
        trail.record(
                actor,
                "account.roles-changed",
                AccountRows.subject(before.id()),
                "from " + before.roleKeys() + " to " + after.roleKeys());
    }

    /** The rows stay locked, so two operators cannot remove each other at once. */
    void requireAnotherOperator(long leavingId) {
        List<Long> operators = sql.ids(
                "select id from account where roles && '{OPERATOR}' and suspended_at is null order by id for no key update");
        if (operators.equals(List.of(leavingId))) {
            throw Refusal.conflict(Messages.say("onlyOperator"));
        }
        if (operators.contains(leavingId)
                && canSignIn(leavingId)
                && operators.stream().noneMatch(id -> id != leavingId && canSignIn(id))) {
            throw Refusal.conflict(Messages.say("onlyOperatorSignedIn"));
        }
    }

    private boolean canSignIn(long accountId) {
        Person person = accounts.get(accountId);
        return person.isActive() && (person.provider() != null || accounts.hasPassword(accountId));
    }
}
