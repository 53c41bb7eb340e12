package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;

/** People taking and giving up places. Everything is looked up by wave and person, so nobody reaches another's. */
@ApplicationScoped
@Transactional
public class Claims {
    private static final String ELIGIBLE =
            " and pool_id in (select pool_id from eligible_forecaster where account_id = ?)";

    private final Sql sql;
    private final ProductClock clock;
    private final Approaches approaches;

    Claims(Sql sql, ProductClock clock, Approaches approaches) {
        this.sql = sql;
        this.clock = clock;
        this.approaches = approaches;
    }

    /** Accepts an invitation, or takes a free place. Claiming again changes nothing. */
    public Task claim(long waveId, long accountId) {
        Task task = placeFor(waveId, accountId);
        if (task.state() != Task.State.OPEN && task.state() != Task.State.INVITED) {
            return task;
        }
        Instant claimEnds = clock.now().plus(Duration.ofMinutes(task.wave().claimMinutes()));
        return hold(
                task,
                accountId,
                task.heldUntil().map(invited -> Times.later(invited, claimEnds)).orElse(claimEnds));
    }

    /** Takes a place of a provider's pool, for someone whom it has vouched for. It says when their time is up. */
    public Task claimThroughProvider(long waveId, long poolId, long accountId) {
        requireEligible(waveId, poolId, accountId);
        Task task = own(waveId, accountId)
                .or(() -> free(
                        "state = 'OPEN' and by_provider and pool_id = :poolId",
                        Params.of("waveId", waveId).and("poolId", poolId)))
                .orElseThrow(() -> Refusal.conflict(Messages.say("taskFull")));
        requireOpen(task);
        return task.state() == Task.State.OPEN
                ? hold(task, accountId, task.wave().closesAt())
                : task;
    }

    /** Gives an invitation or a claim back, so that someone else is asked. */
    public void decline(long waveId, long accountId) {
        own(waveId, accountId).ifPresent(task -> {
            if (task.state() == Task.State.ANSWERED) {
                throw Refusal.conflict(Messages.say("taskAlreadyAnswered"));
            }
            vacate(task, "DECLINED");
        });
    }

    /** Frees the person's place, unless they have answered. */
    public void withdraw(long waveId, long accountId) {
        own(waveId, accountId)
                .filter(task -> task.state() != Task.State.ANSWERED)
                .ifPresent(task -> vacate(task, "LAPSED"));
    }

    /** Locks the person's task in the wave, or else a free one that they may take. */
    Task placeFor(long waveId, long accountId) {
        Optional<Task> own = own(waveId, accountId);
        own.ifPresent(task -> requireEligible(waveId, task.poolId(), accountId));
        Task task = own.or(() -> free(
                        Task.FREE_FOR,
                        Params.of("waveId", waveId).and("now", clock.now()).and("accountId", accountId)))
                .orElseThrow(() -> whyNoPlace(waveId, accountId));
        requireOpen(task);
        return task;
    }

    /** As {@link #placeFor}, for a member whose reply an operator keys in, and who may never have signed in. */
    Task placeOnBehalfOf(long waveId, long accountId) {
        Task task =
                own(waveId, accountId).orElseThrow(() -> Refusal.conflict("This person holds no task in this wave."));
        requireOpen(task);
        return task;
    }

    void vacate(Task task, String cause) {
        Instant now = clock.now();
        sql.update(
                """
                insert into lost_place values (:waveId, :accountId, :cause, :now)
                on conflict (wave_id, account_id) do update set cause = excluded.cause, at = excluded.at""",
                Params.of("waveId", task.wave().id())
                        .and("accountId", task.accountId())
                        .and("cause", cause)
                        .and("now", now));
        // A place that was already open to all needs no new invitation or announcement.
        boolean needsFilling = task.state() == Task.State.INVITED || now.isBefore(task.openToAllAt());
        sql.update(
                "update task set state = 'OPEN', account_id = null, held_until = null, due_at = ? where id = ?",
                needsFilling ? now : null,
                task.id());
    }

    private Optional<Task> own(long waveId, long accountId) {
        // One person's requests to a wave take turns. Otherwise a doubled one would find no task twice, and take two.
        sql.exists("select pg_advisory_xact_lock(hashtext('nstar.claim.' || ?), hashtext(?::text))", waveId, accountId);
        return sql.first(
                Task.SELECT + "where wave_id = ? and account_id = ? for no key update of t",
                Task::read,
                waveId,
                accountId);
    }

    private Optional<Task> free(String condition, Params args) {
        String query = Task.SELECT + "where wave_id = :waveId and " + condition
                + " order by t.id limit 1 for no key update of t";
        sql.update("savepoint seeking");
        return sql.first(query + " skip locked", Task::read, args).or(() -> {
            // A locked place may yet turn out free, so wait for those before saying that there is none. The first
            // look still locks any place that was taken under its eyes, and waiting with those could deadlock.
            sql.update("rollback to savepoint seeking");
            return sql.first(query, Task::read, args);
        });
    }

    private Task hold(Task task, long accountId, Instant wanted) {
        approaches.asked(task, accountId);
        Instant until = Times.earlier(wanted, task.wave().closesAt());
        sql.update(
                "update task set state = 'CLAIMED', account_id = :accountId, held_until = :until, due_at = :nextLook where id = :taskId",
                Params.of("accountId", accountId)
                        .and("until", until)
                        .and("nextLook", Recruiter.nextLook(clock.now(), until))
                        .and("taskId", task.id()));
        return new Task(
                task.id(),
                task.wave(),
                task.rounds(),
                task.poolId(),
                task.byProvider(),
                task.pay(),
                Task.State.CLAIMED,
                Optional.of(accountId),
                Optional.of(until),
                task.openToAllAt(),
                false);
    }

    private void requireEligible(long waveId, long poolId, long accountId) {
        if (!sql.exists("""
                select from eligible_forecaster e where account_id = ? and pool_id = ?
                  and not exists (select from insider where account_id = e.account_id and wave_id = ?)""", accountId, poolId, waveId)) {
            throw sql.exists(
                            "select from membership where account_id = ? and pool_id = ? and state = 'APPROVED'",
                            accountId,
                            poolId)
                    ? Refusal.forbidden(Messages.say("taskNotForAccount"))
                    : Refusal.forbidden(Messages.say("taskOfLeftPool"))
                            .thenGoTo(Messages.say("taskSeeYourPools"), "/account/pools");
        }
    }

    private void requireOpen(Task task) {
        if (!task.takesResponsesAt(clock.now())) {
            throw closed();
        }
    }

    private Refusal whyNoPlace(long waveId, long accountId) {
        if (sql.exists(
                "select from insider where account_id = ? and wave_id = ? and has_responded", accountId, waveId)) {
            return Refusal.forbidden(Messages.say("taskAnsweredBeforeErasure"));
        }
        if (sql.exists("select from insider where account_id = ? and wave_id = ?", accountId, waveId)) {
            return Refusal.forbidden(Messages.say("taskNotForInsider"));
        }
        boolean lapsed = sql.exists(
                "select from lost_place where wave_id = ? and account_id = ? and cause = 'LAPSED'", waveId, accountId);
        Optional<Task> any = sql.first(
                Task.SELECT + "where wave_id = ? and (? or true" + ELIGIBLE + ") limit 1",
                Task::read,
                waveId,
                lapsed,
                accountId);
        if (any.isEmpty()) {
            return Refusal.notFound("task");
        }
        if (!any.get().takesResponsesAt(clock.now())) {
            return closed();
        }
        return Refusal.conflict(lapsed ? Messages.say("taskTimedOut") : Messages.say("taskFull"));
    }

    static Refusal closed() {
        return Refusal.conflict(Messages.say("taskClosed"));
    }
}
