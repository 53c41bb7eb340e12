package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.nstar.format.Messages;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;

/** Keeps places filled: invites people drawn at random, reminds them, replaces the silent, and at last tells the pool. */
@ApplicationScoped
public class Recruiter {
    private static final Duration SHORTEST_INVITATION = Duration.ofMinutes(30);
    private static final Duration SHORTEST_TO_REMIND = Duration.ofHours(4);
    private static final int TOLD_PER_PLACE = 10;

    private final Sql sql;
    private final Claims claims;
    private final Accounts accounts;
    private final Notices notices;
    private final ProductClock clock;
    private final Approaches approaches;

    Recruiter(Sql sql, Claims claims, Accounts accounts, Notices notices, ProductClock clock, Approaches approaches) {
        this.sql = sql;
        this.claims = claims;
        this.accounts = accounts;
        this.notices = notices;
        this.clock = clock;
        this.approaches = approaches;
    }

    /** A long hold gets a reminder when a quarter of it is left. */
    static Instant nextLook(Instant now, Instant heldUntil) {
        Duration hold = Duration.between(now, heldUntil);
        return hold.compareTo(SHORTEST_TO_REMIND) < 0 ? heldUntil : heldUntil.minus(hold.dividedBy(4));
    }

    @Transactional
    public void attend(long waveId) {
        // Two nodes drawing for one wave could draw the same person.
        if (sql.queryLong("select pg_try_advisory_xact_lock(hashtext('nstar.recruit'), hashtext(?::text))::int", waveId)
                == 0) {
            return;
        }
        Instant now = clock.now();
        for (Task task : due(waveId, now)) {
            if (task.heldUntil().filter(now::isBefore).isPresent()) {
                remind(task, task.heldUntil().get());
            } else if (task.accountId().isPresent()) {
                claims.vacate(task, "LAPSED");
            }
        }
        List<Task> uninvited = new ArrayList<>();
        for (Task task : due(waveId, now)) {
            if (task.state() == Task.State.OPEN && !invite(task, now)) {
                sql.update(
                        "update task set open_to_all_at = least(open_to_all_at, ?), due_at = null where id = ?",
                        now,
                        task.id());
                uninvited.add(task);
            }
        }
        uninvited.stream()
                .filter(task -> task.takesResponsesAt(now))
                .collect(Collectors.groupingBy(Task::poolId))
                .values()
                .forEach(this::announce);
    }

    /** Reminds all who hold a task of the wave and have not replied, at most once an hour. Returns how many they are. */
    @Transactional(Transactional.TxType.MANDATORY)
    public int remindAll(long waveId) {
        Instant now = clock.now();
        if (sql.update(
                        "update wave set reminded_at = :now where id = :id and (reminded_at is null or reminded_at <= :now - interval '1 hour')",
                        Params.of("now", now).and("id", waveId))
                == 0) {
            throw Refusal.conflict("They were reminded less than an hour ago.");
        }
        List<Task> held =
                sql.list(Task.SELECT + "where wave_id = ? and state in ('INVITED', 'CLAIMED')", Task::read, waveId);
        held.forEach(task -> tellAgain(task, task.heldUntil().orElseThrow()));
        return held.size();
    }

    private List<Task> due(long waveId, Instant now) {
        return sql.list(
                Task.SELECT + "where wave_id = ? and due_at <= ? order by t.id for no key update of t skip locked",
                Task::read,
                waveId,
                now);
    }

    private boolean invite(Task task, Instant now) {
        Instant until = Times.earlier(now.plus(Duration.ofHours(task.wave().invitationHours())), task.openToAllAt());
        List<Long> drawn = now.plus(SHORTEST_INVITATION).isAfter(until) ? List.of() : draw(task, 1);
        drawn.forEach(person -> invite(task, person, until));
        return !drawn.isEmpty();
    }

    void invite(Task task, long person, Instant until) {
        sql.update(
                "update task set state = 'INVITED', account_id = :person, held_until = :until, due_at = :nextLook where id = :taskId",
                Params.of("person", person)
                        .and("until", until)
                        .and("nextLook", nextLook(clock.now(), until))
                        .and("taskId", task.id()));
        tell(person, task, Occasion.INVITED, until);
    }

    private void remind(Task task, Instant until) {
        sql.update("update task set due_at = held_until where id = ?", task.id());
        tellAgain(task, until);
    }

    private void tellAgain(Task task, Instant until) {
        tell(task.accountId().orElseThrow(), task, Occasion.REMINDED, until);
    }

    private void announce(List<Task> places) {
        Task task = places.get(0);
        for (long person : draw(task, TOLD_PER_PLACE * places.size())) {
            tell(person, task, Occasion.OPEN, task.wave().closesAt());
        }
    }

    /** People of the task's pool who have had no place in its wave. */
    private List<Long> draw(Task task, int count) {
        return sql.ids(
                """
                select account_id from eligible_forecaster e
                where pool_id = :poolId
                  and not exists (select from task where wave_id = :waveId and account_id = e.account_id)
                  and account_id not in (select account_id from lost_place where wave_id = :waveId
                                         union all select account_id from insider where wave_id = :waveId)
                order by random() limit :count""",
                Params.of("poolId", task.poolId())
                        .and("waveId", task.wave().id())
                        .and("count", count));
    }

    private void tell(long person, Task task, Occasion occasion, Instant until) {
        approaches.asked(task, person);
        notices.send(
                person,
                () -> new Notice(
                        Messages.say(
                                "mailTaskSubject",
                                occasion.name(),
                                Messages.reworded(task.wave().title())),
                        Messages.say(
                                        "mailTask",
                                        Messages.reworded(task.wave().title()),
                                        task.isPaid() ? payInWords(task) : "",
                                        occasion.name(),
                                        Times.inWords(
                                                until, accounts.get(person).zone()))
                                .replace("\n ", "\n"),
                        "/tasks/" + task.wave().id(),
                        false));
    }

    private static String payInWords(Task task) {
        String fee = task.pay().fee().isPositive()
                ? Messages.say("mailTaskFee", task.pay().fee())
                : Messages.say("mailTaskNoFee");
        return task.pay().bonus().isPositive()
                ? Messages.say("mailTaskBonus", fee, task.pay().bonus())
                : fee;
    }

    private enum Occasion {
        INVITED,
        REMINDED,
        OPEN
    }
}
