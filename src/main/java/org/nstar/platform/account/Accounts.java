package org.nstar.platform.account;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Finds, makes and changes accounts. */
@ApplicationScoped
public class Accounts {
    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final Consents consents;
    private final AccountRepository repository;

    Accounts(Sql sql, ProductClock clock, AuditTrail trail, Consents consents, AccountRepository repository) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
        this.consents = consents;
        this.repository = repository;
    }

    public Person get(long id) {
        return sql.first(AccountRows.SELECT + "where id = ?", AccountRows::person, id)
                .orElseThrow(() -> Refusal.notFound("person"));
    }

    public Optional<Person> withEmail(String email) {
        return Identities.validEmail(email)
                .flatMap(valid -> sql.first(AccountRows.SELECT + "where email = ?", AccountRows::person, valid));
    }

    /** Newest first, by part of a name or an address. Erased accounts are left out. */
    public Page<Person> search(String text, Page.Request page) {
        return Page.of(
                sql.list(
                        AccountRows.SELECT + """
                                where id < ? and erased_at is null
                                  and concat_ws(' ', name, email, array_to_string(roles, ' ')) ilike ?
                                order by id desc limit ?""",
                        AccountRows::person,
                        page.below(),
                        Sql.containing(text),
                        page.fetch()),
                page,
                Person::id);
    }

    /** An account that is ready for use, consent included, for a demo. The password may be weak, or absent. */
    @Transactional
    public Person createVerified(Actor actor, String email, String name, @Nullable String password, Set<Role> roles) {
        String hash = password == null ? null : Passwords.hash(password);
        Person person = create(actor, new Draft(Identities.email(email), Identities.name(name), hash, roles, false))
                .orElseThrow(Accounts::addressTaken);
        consents.give(person.id(), consents.current().version());
        return person;
    }

    /**
     * Finds or makes the forecaster whom an outside service knows by this id. The account holds no personal data. Like
     * anyone, they are eligible for tasks only once in a pool and after {@link Consents#give}.
     */
    @Transactional
    public Person external(String provider, String externalId) {
        sql.update("""
                insert into account (name, provider, external_id, roles, created_at)
                values ('', ?, ?, '{FORECASTER}', ?) on conflict (provider, external_id) do nothing""", provider, externalId, clock.now());
        return withExternalId(provider, externalId).orElseThrow();
    }

    public Optional<Person> withExternalId(String provider, String externalId) {
        return sql.first(
                AccountRows.SELECT + "where provider = ? and external_id = ?",
                AccountRows::person,
                provider,
                externalId);
    }

    /** Empty if the address already has an account. Until they sign in, mail takes the language that the actor chose. */
    public Optional<Person> create(Actor actor, Draft draft) {
        Optional<Person> created = sql.first(
                """
                insert into account as a (email, name, password_hash, roles, awaiting_verification, browser_language, created_at)
                values (:email, :name, :passwordHash, :roles, :awaitingVerification,
                coalesce((select language from account where id = :inviter), :language), :now) on conflict (email) do nothing returning\s""" + AccountRows.COLUMNS,
                AccountRows::person,
                Params.of("email", draft.email())
                        .and("name", draft.name())
                        .and("passwordHash", draft.passwordHash())
                        .and("roles", AccountRows.names(draft.roles()))
                        .and("awaitingVerification", draft.awaitingVerification())
                        .and("inviter", actor.accountId())
                        .and("language", Messages.language().code())
                        .and("now", clock.now()));
        created.ifPresent(person -> trail.record(
                actor, "account.created", AccountRows.subject(person.id()), String.join(", ", person.roleKeys())));
        return created;
    }

    /** Reads the account under a lock that lasts for the transaction. An erased one cannot be changed. */
    public Person lock(long id) {
        return sql.first(
                        AccountRows.SELECT + "where id = ? and erased_at is null for no key update",
                        AccountRows::person,
                        id)
                .orElseThrow(() -> Refusal.notFound("person"));
    }

    /** As {@link #get}, but a change later in this transaction fails if another has come in between. */
    @Transactional
    public Person watch(long id) {
        repository.findById(id);
        return get(id);
    }

    /** Edits the account under its lock, and returns it as it then stands. */
    @Transactional
    public Person change(long id, Consumer<AccountEntity> edit) {
        lock(id);
        edit.accept(repository.findById(id));
        return get(id);
    }

    public boolean hasPassword(long id) {
        return sql.exists("select from account where id = ? and password_hash is not null", id);
    }

    /** As {@link #lock}, for what a guest may not do. */
    public Person lockRegistered(long id) {
        Person person = lock(id);
        if (person.isGuest()) {
            throw Refusal.forbidden(Messages.say("notForGuests"));
        }
        return person;
    }

    public static Refusal addressTaken() {
        return Refusal.invalid("email", Messages.say("addressTaken"));
    }

    public record Draft(
            String email, String name, @Nullable String passwordHash, Set<Role> roles, boolean awaitingVerification) {}
}
