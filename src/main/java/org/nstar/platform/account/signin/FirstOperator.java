package org.nstar.platform.account.signin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.Set;
import org.nstar.format.Messages;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Identities;
import org.nstar.platform.account.IdentityProvider;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.account.OneTimeLinks.Purpose;
import org.nstar.platform.account.Passwords;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;

/** There is no default password: whoever can read the server's output makes the first operator. */
@ApplicationScoped
public class FirstOperator {
    private static final Set<Purpose> SETUP = Set.of(Purpose.FIRST_OPERATOR);

    private final Sql sql;
    private final Accounts accounts;
    private final OneTimeLinks links;
    private final Installation installation;
    private final IdentityProvider provider;

    FirstOperator(
            Sql sql, Accounts accounts, OneTimeLinks links, Installation installation, IdentityProvider provider) {
        this.sql = sql;
        this.accounts = accounts;
        this.links = links;
        this.installation = installation;
        this.provider = provider;
    }

    /** A new one-time link, if the installation still needs its first operator. */
    public Optional<String> link() {
        return isNeeded()
                ? Optional.of(installation.address(links.issue(Purpose.FIRST_OPERATOR, null, null)))
                : Optional.empty();
    }

    public boolean isNeeded() {
        return !provider.isOn()
                && !installation.isDemo()
                && !sql.exists("select from account where roles && '{OPERATOR}'");
    }

    /** Refuses a link that would not work. */
    public void check(String code) {
        if (!isNeeded()) {
            throw Refusal.conflict(Messages.say("alreadySetUp")).thenGoTo(Messages.say("signIn"), "/sign-in");
        }
        links.peek(code, SETUP);
    }

    @Transactional
    public Person create(String code, String name, String email, String password) {
        check(code);
        String checkedName = Identities.name(name);
        String address = Identities.email(email);
        String hash = Passwords.hashIfStrong(password, address);
        // Every start of every node prints a link, and only one of them may win.
        sql.update("lock table one_time_link in exclusive mode");
        links.use(code, SETUP);
        sql.update("delete from one_time_link where purpose = ?", Purpose.FIRST_OPERATOR);
        return accounts.create(
                        Actor.SYSTEM, new Accounts.Draft(address, checkedName, hash, Set.of(Role.OPERATOR), false))
                .orElseThrow(Accounts::addressTaken);
    }
}
