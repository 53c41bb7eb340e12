package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.Set;
import org.nstar.format.Messages;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.Passwords;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.signin.PasswordChanges;
import org.nstar.platform.account.signin.SignIns;
import org.nstar.platform.account.signin.Throttle;
import org.nstar.platform.account.signin.Throttle.Limit;
import org.nstar.platform.trail.Actor;

/** Forecasters make their own accounts, and prove their addresses. */
@ApplicationScoped
public class SignUps {
    private final Accounts accounts;
    private final Consents consents;
    private final Memberships memberships;
    private final SignIns signIns;
    private final Notices notices;
    private final Throttle throttle;
    private final IdentityProvider provider;
    private final PasswordChanges passwordChanges;

    SignUps(
            Accounts accounts,
            Consents consents,
            Memberships memberships,
            SignIns signIns,
            Notices notices,
            Throttle throttle,
            IdentityProvider provider,
            PasswordChanges passwordChanges) {
        this.accounts = accounts;
        this.consents = consents;
        this.memberships = memberships;
        this.signIns = signIns;
        this.notices = notices;
        this.throttle = throttle;
        this.provider = provider;
        this.passwordChanges = passwordChanges;
    }

    /**
     * What a newcomer fills in.
     *
     * @param invitation the code of a pool's invitation link, or empty
     * @param consentVersion the version of the terms that they agreed to, or 0
     */
    public record Application(
            String name,
            String email,
            String password,
            String invitation,
            Set<Long> poolIds,
            int consentVersion,
            Sharing sharing) {}

    /**
     * Returns the person if they can be signed in at once. Where mail can be sent, it is empty whether or not the
     * address had an account, and only the mail tells which.
     */
    public Optional<Person> signUp(Application application, String client) {
        provider.requireOff();
        throttle.count(Limit.FORMS_FROM_CLIENT, client);
        String name = Identities.name(application.name());
        String email = Identities.email(application.email());
        String hash = Passwords.hashIfStrong(application.password(), email);
        memberships.checkChoice(application.invitation(), application.poolIds());
        consents.requireCurrent(application.consentVersion());
        throttle.count(Limit.MAILS_TO_ADDRESS, email);
        return store(application, new Accounts.Draft(email, name, hash, Set.of(Role.FORECASTER), notices.canMail()));
    }

    @Transactional
    Optional<Person> store(Application application, Accounts.Draft draft) {
        Optional<Person> created = accounts.create(Actor.SYSTEM, draft);
        if (created.isEmpty()) {
            remindOwner(draft);
            return created;
        }
        long id = created.get().id();
        consents.give(id, application.consentVersion());
        consents.share(id, application.sharing());
        if (!application.invitation().isEmpty()) {
            memberships.acceptInvitation(id, application.invitation());
        }
        application.poolIds().forEach(poolId -> memberships.join(id, poolId));
        signIns.sendVerification(id, draft.email());
        return created.filter(Person::isActive);
    }

    private void remindOwner(Accounts.Draft draft) {
        if (!draft.awaitingVerification()) {
            throw Accounts.addressTaken();
        }
        Person owner = accounts.withEmail(draft.email()).orElseThrow();
        if (owner.standing() == Person.Standing.UNVERIFIED) {
            // The two attempts may be two people's, so neither's password is trusted.
            passwordChanges.sendResetLink(
                    owner,
                    draft.email(),
                    () -> new Notice(
                            Messages.say("mailFinishSubject", notices.siteName()), Messages.say("mailFinish")));
            return;
        }
        passwordChanges.sendResetLink(
                owner,
                draft.email(),
                () -> new Notice(
                        Messages.say("mailHasAccountSubject", notices.siteName()), Messages.say("mailHasAccount")));
    }
}
