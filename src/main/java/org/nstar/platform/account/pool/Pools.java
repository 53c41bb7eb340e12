package org.nstar.platform.account.pool;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Pools, as operators set them up. {@link Memberships} is how people come and go. */
@ApplicationScoped
public class Pools {
    private static final int LONGEST_NAME = 80;

    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;

    Pools(Sql sql, ProductClock clock, AuditTrail trail) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
    }

    /** Nobody joins a Prolific pool here, so its way of joining is always by invitation. */
    @Transactional
    public Pool create(Actor actor, String name, Pool.Kind kind, Pool.Joining joining) {
        String checked = freeName(name, 0);
        String key = Texts.freeKey(checked, "pool", taken -> sql.exists("select from pool where key = ?", taken));
        Pool pool = sql.one(
                """
                insert into pool (key, name, kind, joining, invitation_code, created_at)
                values (:key, :checked, :kind, :joining, :code, :now) returning *""",
                Pools::pool,
                Params.of("key", key)
                        .and("checked", checked)
                        .and("kind", kind)
                        .and("joining", allowed(kind, joining))
                        .and("code", Secrets.next())
                        .and("now", clock.now()));
        trail.record(actor, "pool.created", subject(pool), describe(pool));
        return pool;
    }

    @Transactional
    public Pool edit(Actor actor, long id, String name, Pool.Joining joining) {
        Pool pool = sql.one(
                "update pool set name = ?, joining = ? where id = ? returning *",
                Pools::pool,
                freeName(name, id),
                allowed(get(id).kind(), joining),
                id);
        trail.record(actor, "pool.changed", subject(pool), describe(pool));
        return pool;
    }

    public Pool get(long id) {
        return sql.first("select * from pool where id = ?", Pools::pool, id)
                .orElseThrow(() -> Refusal.notFound("pool"));
    }

    public Pool withKey(String key) {
        return all().stream()
                .filter(pool -> pool.key().equals(key))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("pool"));
    }

    /** By name. */
    public List<Pool> all() {
        return sql.list("select * from pool order by lower(name)", Pools::pool);
    }

    /** The pools that anyone may join, or ask to. */
    public List<Pool> open() {
        return all().stream()
                .filter(pool -> pool.joining() != Pool.Joining.INVITATION)
                .toList();
    }

    /** Makes the person an approved member, whether they were waiting, removed or new. */
    @Transactional
    public void add(Actor actor, long poolId, long accountId) {
        Pool pool = get(poolId);
        if (!sql.exists("select from account where id = ? and erased_at is null for share", accountId)) {
            throw Refusal.notFound("person");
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
        return sql.one("select invitation_code from pool where id = ?", row -> row.getString("invitation_code"), id);
    }

    public Pool invitedTo(String code) {
        return sql.first(
                        "select * from pool where kind = 'MEMBERS' and invitation_code = ?",
                        Pools::pool,
                        code.replace("\0", ""))
                .orElseThrow(() -> Refusal.conflict("This invitation link is no longer valid. Ask for a new one."));
    }

    /** The old link stops working; those who used it stay. */
    @Transactional
    public void renewInvitation(Actor actor, long id) {
        sql.update("update pool set invitation_code = ? where id = ?", Secrets.next(), id);
        trail.record(actor, "pool.invitation-renewed", subject(get(id)), "");
    }

    private String freeName(String typed, long ownId) {
        String name = Texts.required("name", "The name", typed, LONGEST_NAME);
        sql.update("lock table pool in share row exclusive mode");
        if (sql.exists("select from pool where lower(name) = lower(?) and id <> ?", name, ownId)) {
            throw Refusal.invalid("name", "There is already a pool called '" + name + "'. Choose another name.");
        }
        return name;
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
