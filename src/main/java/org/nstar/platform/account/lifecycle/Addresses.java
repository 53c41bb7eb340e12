package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Set;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.Letter;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.account.OneTimeLinks.Link;
import org.nstar.platform.account.OneTimeLinks.Purpose;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.SignIns;
import org.nstar.platform.account.signin.Throttle;
import org.nstar.platform.account.signin.Throttle.Limit;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Proves and changes e-mail addresses. */
@ApplicationScoped
public class Addresses {
    private static final Set<Purpose> VERIFY = Set.of(Purpose.VERIFY_EMAIL);

    private final Accounts accounts;
    private final OneTimeLinks links;
    private final SignIns signIns;
    private final Notices notices;
    private final Throttle throttle;
    private final AuditTrail trail;

    Addresses(
            Accounts accounts,
            OneTimeLinks links,
            SignIns signIns,
            Notices notices,
            Throttle throttle,
            AuditTrail trail) {
        this.accounts = accounts;
        this.links = links;
        this.signIns = signIns;
        this.notices = notices;
        this.throttle = throttle;
        this.trail = trail;
    }

    /** The address that a link would confirm. */
    public String toBeConfirmed(String code) {
        return links.peek(code, VERIFY).email().orElseThrow();
    }

    /** Asks for the password too, or the owner of an address could be led to confirm a stranger's account. */
    public Person confirm(String code, String password, String client) {
        long id = links.peek(code, VERIFY).accountId().orElseThrow();
        signIns.confirm(accounts.get(id), "password", password, client);
        return useLink(code);
    }

    /** Returns whether the change is made; if not, it waits for the link that was sent to the new address. */
    public boolean change(long accountId, String email, String password, String client) {
        String address = Identities.email(email);
        signIns.confirm(accounts.get(accountId), "password", password, client);
        throttle.count(Limit.FORMS_FROM_CLIENT, client);
        if (!notices.canMail()) {
            set(accountId, address);
            return true;
        }
        throttle.count(Limit.MAILS_TO_ADDRESS, address);
        signIns.sendVerification(accountId, address);
        return false;
    }

    @Transactional
    Person useLink(String code) {
        Link link = links.use(code, VERIFY);
        return set(link.accountId().orElseThrow(), link.email().orElseThrow());
    }

    @Transactional
    Person set(long accountId, String address) {
        String old = accounts.lock(accountId).email();
        if (!address.equals(old)) {
            if (accounts.withEmail(address).isPresent()) {
                throw Accounts.addressTaken();
            }
            Notice notice = notices.writtenFor(
                    accountId,
                    () -> new Notice(
                            Messages.say("mailAddressChangedSubject"), Messages.say("mailAddressChanged", address)));
            notices.post(new Letter(accountId, old, notice, null));
            trail.record(Actor.account(accountId), "account.address-changed", AccountRows.subject(accountId), "");
        }
        links.revokeAll(accountId);
        return accounts.change(accountId, account -> account.useAddress(address));
    }
}
