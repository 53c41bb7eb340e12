package org.nstar.platform.account.signin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountEntity;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.account.OneTimeLinks.Link;
import org.nstar.platform.account.OneTimeLinks.Purpose;
import org.nstar.platform.account.Passwords;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.Throttle.Limit;

/** New passwords. Each one ends every session and link of the account. */
@ApplicationScoped
public class PasswordChanges {
    private static final Set<Purpose> CHOOSING = Set.of(Purpose.INVITATION, Purpose.RESET_PASSWORD);

    private final Accounts accounts;
    private final OneTimeLinks links;
    private final Access access;
    private final SignIns signIns;
    private final Notices notices;
    private final Throttle throttle;
    private final IdentityProvider provider;

    PasswordChanges(
            Accounts accounts,
            OneTimeLinks links,
            Access access,
            SignIns signIns,
            Notices notices,
            Throttle throttle,
            IdentityProvider provider) {
        this.accounts = accounts;
        this.links = links;
        this.access = access;
        this.signIns = signIns;
        this.notices = notices;
        this.throttle = throttle;
        this.provider = provider;
    }

    /** Behaves the same whether or not the address has an account. */
    public void mailResetLink(String email, String client) {
        provider.requireOff();
        String address = Identities.email(email);
        throttle.count(Limit.FORMS_FROM_CLIENT, client);
        throttle.count(Limit.MAILS_TO_ADDRESS, address);
        accounts.withEmail(address)
                .ifPresent(person -> sendResetLink(
                        person,
                        address,
                        () -> new Notice(
                                Messages.say("mailResetSubject", notices.siteName()), Messages.say("mailReset"))));
    }

    /** A suspended person could not sign in with a new password, so they are told that instead. */
    public void sendResetLink(Person person, String address, Supplier<Notice> writing) {
        if (person.standing() == Person.Standing.SUSPENDED) {

            notices.send(
                    person.id(),
                    () -> new Notice(Messages.say("mailSuspendedSubject"), Messages.say("mailResetSuspended")));
        } else {
            notices.sendLink(person.id(), address, Purpose.RESET_PASSWORD, writing);
        }
    }

    /** Whose password a link would set. */
    public Person owner(String code) {
        provider.requireOff();
        return accounts.get(links.peek(code, CHOOSING).accountId().orElseThrow());
    }

    /** Sets a password by a link. The account may have been in other hands, so its API tokens go too. */
    @Transactional
    public Person choose(String code, String password, String client) {
        String email = Objects.requireNonNull(owner(code).email());
        String hash = Passwords.hashIfStrong(password, email);
        Link link = links.use(code, CHOOSING);
        long id = link.accountId().orElseThrow();
        access.revokeTokens(id);
        store(id, hash);
        signIns.forgiveGuesses(email, client);
        return accounts.change(id, AccountEntity::confirmAddress);
    }

    public void change(Person person, String current, String password, String client) {
        signIns.confirm(person, "current", current, client);
        store(person.id(), Passwords.hashIfStrong(password, Objects.requireNonNull(person.email())));
    }

    @Transactional
    void store(long accountId, String hash) {
        accounts.lock(accountId);
        if (accounts.hasPassword(accountId)) {

            notices.send(
                    accountId,
                    () -> new Notice(
                            Messages.say("mailPasswordChangedSubject"),
                            Messages.say("mailPasswordChanged"),
                            "/forgot-password",
                            true));
        }
        accounts.change(accountId, account -> account.usePassword(hash));
        access.endSessionsAndLinks(accountId);
    }
}
