package org.nstar.platform.account.pool;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Who is in which pool. */
@ApplicationScoped
public class Memberships {
    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final Accounts accounts;
    private final Pools pools;
    private final Notices notices;

    Memberships(Sql sql, ProductClock clock, AuditTrail trail, Accounts accounts, Pools pools, Notices notices) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
        this.accounts = accounts;
        this.pools = pools;
        this.notices = notices;
    }

    public enum State {
        PENDING,
        APPROVED,
        /** Turned down or taken out by an operator, who alone can let the person back in. */
        REMOVED
    }

    /** Joins an open pool, or asks to join one that needs approval. */
    @Transactional
    public State join(long accountId, long poolId) {
        Pool pool = pools.get(poolId);
        return switch (pool.joining()) {
            case INVITATION -> throw Refusal.notFound("pool");
            case APPROVAL -> enter(accountId, pool, State.PENDING);
            case OPEN -> enter(accountId, pool, State.APPROVED);
        };
    }

    @Transactional
    public Pool acceptInvitation(long accountId, String code) {
        Pool pool = pools.invitedTo(code);
        enter(accountId, pool, State.APPROVED);
        return pool;
    }

    @Transactional
    public void leave(long accountId, long poolId) {
        sql.update(
                "delete from membership where pool_id = ? and account_id = ? and state <> 'REMOVED'",
                poolId,
                accountId);
    }

    @Transactional
    public void approve(Actor actor, long poolId, long accountId) {
        if (state(poolId, accountId).equals(Optional.of(State.APPROVED))) {
            return;
        }
        pools.add(actor, poolId, accountId);
        String name = pools.get(poolId).name();
        notices.send(
                accountId,
                () -> new Notice(
                        Messages.say("mailInPoolSubject", name), Messages.say("mailInPool", name), "/tasks", false));
    }

    /** Turns down a request, or takes a member out. What they have earned stays owed. */
    @Transactional
    public void remove(Actor actor, long poolId, long accountId) {
        int changed = sql.update("""
                update membership set state = 'REMOVED', since = ?
                where pool_id = ? and account_id = ? and state <> 'REMOVED'""", clock.now(), poolId, accountId);
        if (changed > 0) {
            trail.record(
                    actor, "pool.member-removed", Pools.subject(pools.get(poolId)), AccountRows.subject(accountId));
        }
    }

    public List<Membership> of(long accountId) {
        return sql.list(
                """
                select p.*, m.state, m.since from membership m join pool p on p.id = m.pool_id
                where m.account_id = ? order by lower(p.name)""",
                row -> new Membership(Pools.pool(row), row.getEnum("state", State.class), row.getInstant("since")),
                accountId);
    }

    /** Newest accounts first, by part of a name or an address. */
    public Page<Member> members(long poolId, State state, String text, Page.Request page) {
        return Page.of(
                sql.list(
                        "select " + AccountRows.COLUMNS + """
                                , m.since, exists (select from eligible_forecaster e
                                                   where e.pool_id = m.pool_id and e.account_id = a.id) as eligible
                                from membership m join account a on a.id = m.account_id
                                where m.pool_id = :poolId and m.state = :state and m.account_id < :below
                                  and concat_ws(' ', a.name, a.email) ilike :search
                                order by m.account_id desc limit :limit""",
                        row -> new Member(AccountRows.person(row), row.getInstant("since"), row.getBoolean("eligible")),
                        Params.of("poolId", poolId)
                                .and("state", state)
                                .and("below", page.below())
                                .and("search", Sql.containing(text))
                                .and("limit", page.fetch())),
                page,
                member -> member.person().id());
    }

    /** Every pool with its numbers, by name. */
    public List<Headcount> headcounts() {
        return sql.list(
                """
                select p.*,
                       (select count(*) from membership where pool_id = p.id and state = 'APPROVED') as members,
                       (select count(*) from membership where pool_id = p.id and state = 'PENDING') as pending,
                       (select count(*) from eligible_forecaster where pool_id = p.id) as eligible
                from pool p order by lower(p.name)""",
                row -> new Headcount(
                        Pools.pool(row), row.getInt("members"), row.getInt("eligible"), row.getInt("pending")));
    }

    /** The pools that people are waiting to be let into, by name. It reads no member, as {@link #headcounts} must. */
    public List<Applicants> applicants() {
        return sql.list("""
                select p.*, count(*) as people from membership m join pool p on p.id = m.pool_id
                where m.state = 'PENDING' group by p.id order by lower(p.name)""", row -> new Applicants(Pools.pool(row), row.getInt("people")));
    }

    /** Refuses unless a newcomer has a valid invitation or has chosen open pools. */
    public void checkChoice(String invitation, Set<Long> poolIds) {
        if (!invitation.isEmpty()) {
            pools.invitedTo(invitation);
        }
        boolean none = invitation.isEmpty() && poolIds.isEmpty();
        if (none || !pools.open().stream().map(Pool::id).toList().containsAll(poolIds)) {
            throw Refusal.invalid("pools", Messages.say("chooseAPool"));
        }
    }

    private State enter(long accountId, Pool pool, State wanted) {
        accounts.lockRegistered(accountId);
        sql.update(
                """
                insert into membership as m values (:poolId, :accountId, :wanted, :now) on conflict (pool_id, account_id)
                do update set state = excluded.state where m.state = 'PENDING'""",
                Params.of("poolId", pool.id())
                        .and("accountId", accountId)
                        .and("wanted", wanted)
                        .and("now", clock.now()));
        State state = state(pool.id(), accountId).orElseThrow();
        if (state == State.REMOVED) {
            throw Refusal.forbidden(Messages.say("removedFromPool", pool.name()));
        }
        return state;
    }

    public Optional<State> state(long poolId, long accountId) {
        return sql.first(
                "select state from membership where pool_id = ? and account_id = ?",
                row -> row.getEnum("state", State.class),
                poolId,
                accountId);
    }

    public record Membership(Pool pool, State state, Instant since) {}

    public record Member(Person person, Instant since, boolean eligible) {}

    public record Applicants(Pool pool, int people) {}

    /** {@code eligible} counts the members who can be given a task now; {@code pending} those who await approval. */
    public record Headcount(Pool pool, int members, int eligible, int pending) {}
}
