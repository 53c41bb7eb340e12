package org.nstar.platform.account.signin;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountEntity;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.account.Passwords;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.Throttle.Limit;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Checks passwords, under the throttle. {@code client} is always the network address that a request came from. */
@ApplicationScoped
public class SignIns {
    private final Sql sql;
    private final Accounts accounts;
    private final Throttle throttle;
    private final Notices notices;
    private final IdentityProvider provider;

    SignIns(Sql sql, Accounts accounts, Throttle throttle, Notices notices, IdentityProvider provider) {
        this.sql = sql;
        this.accounts = accounts;
        this.throttle = throttle;
        this.notices = notices;
        this.provider = provider;
    }

    /** Refuses a wrong password and an unknown address in the same words. */
    public Person withPassword(String email, String password, String client) {
        String address = Identities.email(email);
        if (!matches(address, password, client)) {
            throw Refusal.invalid("password", Messages.say("signInWrong"));
        }
        Person person = accounts.withEmail(address).orElseThrow();
        return person.standing() == Person.Standing.UNVERIFIED ? unverified(person, address) : person;
    }

    /** Refuses unless this is the person's present password. */
    public void confirm(Person person, String field, String password, String client) {
        String email = person.email();
        if (email == null || !matches(email, password, client)) {
            throw Refusal.invalid(field, Messages.say("passwordWrong"));
        }
    }

    /** After a new password, the owner need not wait out guesses at the old one. */
    void forgiveGuesses(String email, String client) {
        throttle.clear(Limit.GUESSES_AT_ACCOUNT_FROM_CLIENT, email + " " + client);
        throttle.clear(Limit.GUESSES_AT_ACCOUNT, email);
    }

    public void sendVerification(long accountId, String address) {
        notices.sendLink(
                accountId,
                address,
                OneTimeLinks.Purpose.VERIFY_EMAIL,
                () -> new Notice(Messages.say("mailConfirmSubject", notices.siteName()), Messages.say("mailConfirm")));
    }

    private boolean matches(String email, String password, String client) {
        provider.requireOff();
        throttle.count(Limit.GUESSES_FROM_CLIENT, client);
        throttle.count(Limit.GUESSES_AT_ACCOUNT_FROM_CLIENT, email + " " + client);
        throttle.count(Limit.GUESSES_AT_ACCOUNT, email);
        Optional<String> stored = sql.first(
                "select password_hash from account where email = ? and password_hash is not null",
                row -> row.getString("password_hash"),
                email);
        if (!Passwords.matches(password, stored)) {
            return false;
        }
        throttle.refund(Limit.GUESSES_FROM_CLIENT, client);
        throttle.clear(Limit.GUESSES_AT_ACCOUNT_FROM_CLIENT, email + " " + client);
        throttle.refund(Limit.GUESSES_AT_ACCOUNT, email);
        return true;
    }

    private Person unverified(Person person, String address) {
        if (notices.canMail()) {
            throttle.count(Limit.MAILS_TO_ADDRESS, address);
            sendVerification(person.id(), address);
            throw Refusal.conflict(Messages.say("confirmAddressFirst", address));
        }
        // Mail was turned off after they signed up, so no link will ever come.
        return accounts.change(person.id(), AccountEntity::confirmAddress);
    }
}
