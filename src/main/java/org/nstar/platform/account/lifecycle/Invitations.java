package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Letter;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.account.OneTimeLinks.Purpose;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Operators bring people in by their addresses. */
@ApplicationScoped
public class Invitations {
    private static final int MOST_AT_ONCE = 5000;

    private final Accounts accounts;
    private final Pools pools;
    private final Memberships memberships;
    private final OneTimeLinks links;
    private final Notices notices;
    private final Installation installation;
    private final IdentityProvider provider;
    private final AuditTrail trail;

    Invitations(
            Accounts accounts,
            Pools pools,
            Memberships memberships,
            OneTimeLinks links,
            Notices notices,
            Installation installation,
            IdentityProvider provider,
            AuditTrail trail) {
        this.accounts = accounts;
        this.pools = pools;
        this.memberships = memberships;
        this.links = links;
        this.notices = notices;
        this.installation = installation;
        this.provider = provider;
        this.trail = trail;
    }

    /** The name may be empty. */
    public record Invitee(String email, String name) {}

    /** {@code link} is there when no mail could carry it, and the operator must hand it over. */
    public record Invited(Person person, Result result, Optional<String> link) {}

    public enum Result {
        NEW_ACCOUNT,
        ADDED,
        /** Already in the pool, or taken out of it by an operator, which a list does not undo. */
        UNCHANGED
    }

    /** All are added or, if one is refused, none. Inviting the same people again changes nothing. */
    @Transactional
    public List<Invited> toPool(Actor actor, long poolId, List<Invitee> invitees) {
        Pool pool = pools.get(poolId);
        if (pool.kind() != Pool.Kind.MEMBERS) {
            throw Refusal.conflict(
                    pool.kind() == Pool.Kind.BOTS
                            ? "This pool is of bots, so nobody can be invited to it."
                            : "Prolific recruits this pool's people, so none can be invited to it.");
        }
        if (invitees.size() > MOST_AT_ONCE) {
            throw Refusal.invalid(
                    "addresses",
                    "The list has " + invitees.size() + " people. Add at most " + MOST_AT_ONCE + " at a time.");
        }
        return invitees.stream().map(invitee -> toPool(actor, pool, invitee)).toList();
    }

    /** A new account in any roles, such as a colleague's. */
    @Transactional
    public Invited withRoles(Actor actor, Invitee invitee, Set<Role> roles) {
        provider.requireOff();
        Accounts.Draft draft = draft(invitee, roles);
        if (roles.isEmpty()) {
            throw Refusal.invalid("roles", "Choose at least one role.");
        }
        Person person = accounts.create(actor, draft).orElseThrow(Accounts::addressTaken);
        return welcome(person, draft.email(), () -> Messages.say("mailInvitedSubject", notices.siteName()));
    }

    /** For someone who has lost their way in: mails them a link, or returns it where no mail can be sent. */
    @Transactional
    public Invited newPasswordLink(Actor actor, long accountId) {
        provider.requireOff();
        Person person = accounts.lockRegistered(accountId);
        String email = person.email();
        if (email == null) {
            throw Refusal.conflict("This account has no e-mail address to sign in with.");
        }
        if (person.standing() == Person.Standing.SUSPENDED) {
            throw Refusal.conflict("This account is suspended, so no password would let them in. Reinstate it first.");
        }
        trail.record(actor, "account.link-issued", AccountRows.subject(accountId), "");
        return welcome(person, email, () -> Messages.say("mailChoosePasswordSubject", notices.siteName()));
    }

    private Invited toPool(Actor actor, Pool pool, Invitee invitee) {
        Accounts.Draft draft = draft(invitee, Set.of(Role.FORECASTER));
        Optional<Person> created = accounts.create(actor, draft);
        Person person = created.or(() -> accounts.withEmail(draft.email())).orElseThrow();
        if (memberships
                .state(pool.id(), person.id())
                .filter(state -> state != Memberships.State.PENDING)
                .isPresent()) {
            return new Invited(person, Result.UNCHANGED, Optional.empty());
        }
        memberships.approve(actor, pool.id(), person.id());
        boolean unproven = person.standing() == Person.Standing.UNVERIFIED && notices.canMail();
        return created.isPresent() || unproven
                ? welcome(person, draft.email(), () -> Messages.say("mailInvitedToPoolSubject", pool.name()))
                : new Invited(person, Result.ADDED, Optional.empty());
    }

    private Accounts.Draft draft(Invitee invitee, Set<Role> roles) {
        String email = Identities.email(invitee.email());
        String name = invitee.name().isBlank() ? "" : Identities.name(invitee.name());
        return new Accounts.Draft(email, name, null, roles, notices.canMail());
    }

    private Invited welcome(Person person, String email, Supplier<String> subject) {
        Optional<String> link = Optional.empty();
        if (provider.isOn()) {
            Notice notice = notices.writtenFor(
                    person.id(),
                    () -> new Notice(
                            subject.get(), Messages.say("mailInvitedToSignIn", subject.get()), "/sign-in", true));
            notices.post(new Letter(person.id(), email, notice, null));
        } else if (notices.canMail()) {

            notices.sendLink(
                    person.id(),
                    email,
                    Purpose.INVITATION,
                    () -> new Notice(subject.get(), Messages.say("mailInvitedByLink", subject.get())));
        } else {
            link = Optional.of(installation.address(links.issue(Purpose.INVITATION, person.id(), null)));
        }
        return new Invited(person, Result.NEW_ACCOUNT, link);
    }
}
