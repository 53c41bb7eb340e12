package org.nstar.platform.account.pool;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Pools, as operators set them up. {@link Memberships} is how people come and go. */
@ApplicationScoped
@Transactional
public class Pools {
    private static final int LONGEST_NAME = 80;

    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final PoolRepository repository;

    Pools(Sql sql, ProductClock clock, AuditTrail trail, PoolRepository repository) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
        this.repository = repository;
    }

    /** Only members join a pool by themselves, so any other's way of joining is always by invitation. */
    public Pool create(Actor actor, String name, Pool.Kind kind, Pool.Joining joining) {
        PoolEntity entity = new PoolEntity();
        entity.name = freeName(name, kind, 0);
        entity.key = Texts.freeKey(entity.name, "pool", key -> repository.count("key", key) > 0);
        entity.kind = kind;
        entity.joining = allowed(kind, joining);
        entity.invitationCode = Secrets.next();
        entity.createdAt = clock.now();
        repository.persist(entity);
        Pool pool = entity.info();
        trail.record(actor, "pool.created", subject(pool), describe(pool));
        return pool;
    }

    public Pool edit(Actor actor, long id, String name, Pool.Joining joining) {
        PoolEntity entity = entity(id);
        entity.name = freeName(name, entity.kind, id);
        entity.joining = allowed(entity.kind, joining);
        Pool pool = entity.info();
        trail.record(actor, "pool.changed", subject(pool), describe(pool));
        return pool;
    }

    public Pool get(long id) {
        return entity(id).info();
    }

    public Pool withKey(String key) {
        return repository
                .find("key", key.replace("\0", ""))
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("pool"))
                .info();
    }

    /** By name. */
    public List<Pool> all() {
        return repository.list("order by lower(name)").stream()
                .map(PoolEntity::info)
                .toList();
    }

    /** The pools that anyone may join, or ask to. */
    public List<Pool> open() {
        return all().stream()
                .filter(pool -> pool.joining() != Pool.Joining.INVITATION)
                .toList();
    }

    /** Makes the person an approved member, whether they were waiting, removed or new. */
    public void add(Actor actor, long poolId, long accountId) {
        Pool pool = get(poolId);
        Person person = sql.first(
                        "select " + AccountRows.COLUMNS
                                + " from account a where id = ? and erased_at is null for share",
                        AccountRows::person,
                        accountId)
                .orElseThrow(() -> Refusal.notFound("person"));
        if (person.isBot() != (pool.kind() == Pool.Kind.BOTS)) {
            throw Refusal.conflict("Bots and people cannot share a pool, since a pool's name says which it holds.");
        }
        int changed = sql.update("""
                insert into membership as m values (?, ?, 'APPROVED', ?) on conflict (pool_id, account_id)
                do update set state = 'APPROVED', since = excluded.since where m.state <> 'APPROVED'""", poolId, accountId, clock.now());
        if (changed > 0) {
            trail.record(actor, "pool.member-added", subject(pool), AccountRows.subject(accountId));
        }
    }

    /** The secret part of the pool's invitation link. */
    public String invitationCode(long id) {
        return entity(id).invitationCode;
    }

    public Pool invitedTo(String code) {
        return repository
                .find("kind = ?1 and invitationCode = ?2", Pool.Kind.MEMBERS, code.replace("\0", ""))
                .firstResultOptional()
                .map(PoolEntity::info)
                .orElseThrow(() -> Refusal.conflict(
                                "This invitation link is no longer valid. Ask whoever sent it for a new one. If you have used it before, you are in already.")
                        .thenGoTo("Sign in", "/sign-in"));
    }

    /** The old link stops working; those who used it stay. */
    public void renewInvitation(Actor actor, long id) {
        entity(id).invitationCode = Secrets.next();
        trail.record(actor, "pool.invitation-renewed", subject(get(id)), "");
    }

    private PoolEntity entity(long id) {
        return repository.findByIdOptional(id).orElseThrow(() -> Refusal.notFound("pool"));
    }

    private String freeName(String typed, Pool.Kind kind, long ownId) {
        String name =
                Texts.line("name", "The name", kind == Pool.Kind.BOTS ? labelled(typed, "bots") : typed, LONGEST_NAME);
        sql.update("lock table pool in share row exclusive mode");
        if (repository.count("lower(name) = lower(?1) and id <> ?2", name, ownId) > 0) {
            throw Refusal.invalid("name", "There is already a pool called '" + name + "'. Choose another name.");
        }
        return name;
    }

    /** The label is part of the stored name, so that no page, file or mail can leave it out. */
    public static String labelled(String typed, String label) {
        String name = Texts.oneLine(typed);
        return name.isEmpty() || name.endsWith("(" + label + ")") ? name : name + " (" + label + ")";
    }

    private static Pool.Joining allowed(Pool.Kind kind, Pool.Joining joining) {
        return kind == Pool.Kind.MEMBERS ? joining : Pool.Joining.INVITATION;
    }

    private static String describe(Pool pool) {
        return pool.name() + "; joining: " + pool.joining().name().toLowerCase(Locale.ROOT);
    }

    static String subject(Pool pool) {
        return "pool:" + pool.key();
    }

    static Pool pool(Row row) {
        return new Pool(
                row.getLong("id"),
                row.getString("key"),
                row.getString("name"),
                row.getEnum("kind", Pool.Kind.class),
                row.getEnum("joining", Pool.Joining.class));
    }
}
