package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.payout.Payment.State;
import org.nstar.platform.money.payout.PayoutProvider.Accepted;
import org.nstar.platform.money.payout.PayoutProvider.Answer;
import org.nstar.platform.money.payout.PayoutProvider.Order;
import org.nstar.platform.money.payout.PayoutProvider.Postponed;
import org.nstar.platform.money.payout.PayoutProvider.Refused;
import org.nstar.platform.money.payout.PayoutProvider.Unanswered;
import org.nstar.platform.trail.Actor;

/** What is stored before and after each exchange with a provider, and when the next is due. */
@ApplicationScoped
class PayoutAttempts {
    private static final List<Duration> WAITS = List.of(
            Duration.ofSeconds(2),
            Duration.ofSeconds(10),
            Duration.ofSeconds(30),
            Duration.ofMinutes(2),
            Duration.ofMinutes(10),
            Duration.ofHours(1));

    /** Left between the last repeat of a request and the day on which the provider forgets its reference. */
    private static final Duration MARGIN = Duration.ofDays(2);

    /** A finished run is looked up daily for this long, since a payment can still come back. */
    private static final Duration WATCHED_FOR = Duration.ofDays(45);

    private static final int ATTEMPTS_BEFORE_ALERT = 4;
    private static final String IS_DUE = "due_at <= now() and (leased_until is null or leased_until <= now())";

    private final Sql sql;
    private final Payments payments;
    private final Destinations destinations;
    private final Providers providers;

    PayoutAttempts(Sql sql, Payments payments, Destinations destinations, Providers providers) {
        this.sql = sql;
        this.payments = payments;
        this.destinations = destinations;
        this.providers = providers;
    }

    /** One node's lease on a run, which is as it stood before. There are orders unless the provider has the run. */
    record Turn(PayoutRun run, Instant lease, int attempt, List<Order> orders) {}

    List<Long> due() {
        return sql.ids("select id from payout_run where " + IS_DUE + " order by due_at");
    }

    /** Payments are stored as unknown before they leave, since a crash may lose the answer. */
    @Transactional
    Optional<Turn> begin(long runId) {
        PayoutRun run = payments.lockRun(runId);
        if (!sql.exists("select from payout_run where id = ? and " + IS_DUE, runId)) {
            return Optional.empty();
        }
        Optional<PayoutProvider> provider = providers.find(run.method());
        if (provider.isEmpty()) {
            schedule(
                    run,
                    Optional.of(Duration.ofMinutes(1)),
                    Optional.of(run.method().label() + " is no longer set up."));
            return Optional.empty();
        }
        boolean sends = run.batchId().isEmpty();
        if (sends && !mayBeSent(run, provider.get())) {
            return Optional.empty();
        }
        if (sends) {
            payments.moveAll(Actor.SYSTEM, runId, State.QUEUED, State.UNKNOWN, "");
        }
        List<Order> orders = sends ? orders(runId) : List.of();
        return Optional.of(sql.one(
                "update payout_run set leased_until = now() + interval '5 minutes', attempts = attempts + 1 where id = ? returning *",
                row -> new Turn(run, row.getInstant("leased_until"), row.getInt("attempts"), orders),
                runId));
    }

    @Transactional
    void sent(Turn turn, Answer answer) {
        PayoutRun run = payments.lockRun(turn.run().id());
        // That this request paid nobody settles the matter only if there was no other, before it or since.
        boolean isOnlyRequest = turn.run().state() == PayoutRun.State.QUEUED && holdsLease(turn);
        if (answer instanceof Accepted accepted) {
            if (run.batchId().isEmpty()) {
                sql.update(
                        "update payout_run set batch_id = ?, attempts = 0 where id = ?", accepted.batchId(), run.id());
                payments.moveAll(Actor.SYSTEM, run.id(), State.UNKNOWN, State.SENT, "");
                schedule(run, Optional.of(WAITS.get(0)), Optional.empty());
            }
        } else if (answer instanceof Refused refused) {
            if (isOnlyRequest) {
                payments.moveAll(Actor.SYSTEM, run.id(), State.UNKNOWN, State.QUEUED, "");
                payments.moveAll(Actor.SYSTEM, run.id(), State.QUEUED, State.FAILED, "The run was refused");
                stop(run, refused.why() + " Nobody was paid, and everything is owed again.");
            } else {
                failed(turn, refused.why() + " An earlier request may have paid.", Duration.ZERO);
            }
        } else if (answer instanceof Postponed postponed) {
            if (isOnlyRequest) {
                payments.moveAll(Actor.SYSTEM, run.id(), State.UNKNOWN, State.QUEUED, "");
            }
            failed(turn, postponed.why(), postponed.delay());
        } else if (answer instanceof Unanswered unanswered) {
            failed(turn, unanswered.why(), Duration.ZERO);
        }
    }

    @Transactional
    void lookedUp(Turn turn) {
        PayoutRun run = payments.lockRun(turn.run().id());
        if (!holdsLease(turn)) {
            return;
        }
        schedule(run, waitAfter(turn, run), Optional.empty());
    }

    @Transactional
    void failed(Turn turn, String problem, Duration asked) {
        PayoutRun run = payments.lockRun(turn.run().id());
        if (!holdsLease(turn)) {
            return;
        }
        schedule(
                run,
                waitAfter(turn, run).map(usual -> asked.compareTo(usual) > 0 ? asked : usual),
                Optional.of(problem));
        boolean isNews = turn.attempt() == ATTEMPTS_BEFORE_ALERT
                || (turn.attempt() > ATTEMPTS_BEFORE_ALERT && run.problem().isEmpty());
        if (isNews && run.state() != PayoutRun.State.FINISHED) {
            payments.alert(run.id(), problem + " nstar keeps trying.");
        }
    }

    /** Otherwise it stops the run. Its age counts from when it was prepared, which a restored backup cannot hide. */
    private boolean mayBeSent(PayoutRun run, PayoutProvider provider) {
        if (!payments.ofRun(run.id()).stream()
                .allMatch(payment -> payment.state().isOnItsWay())) {
            // An operator has ruled on it.
            schedule(run, Optional.empty(), Optional.empty());
            return false;
        }
        if (!isOlderThan(run, provider.remembersFor().minus(MARGIN))) {
            return true;
        }
        if (run.state() == PayoutRun.State.QUEUED) {
            payments.moveAll(Actor.SYSTEM, run.id(), State.QUEUED, State.FAILED, "The run was never sent");
            stop(run, "This run could not be sent in time. Nobody was paid, and everything is owed again.");
        } else {
            stop(
                    run,
                    "This run is too old to be sent again safely. Look for it on "
                            + run.method().label() + "'s site.");
        }
        return false;
    }

    private List<Order> orders(long runId) {
        return sql
                .list(
                        Payment.SELECT + "where run_id = ? order by p.id",
                        row -> Map.entry(Payment.read(row), row.getString("destination")),
                        runId)
                .stream()
                .map(entry -> new Order(
                        entry.getKey().reference(),
                        destinations.unseal(entry.getValue()),
                        entry.getKey().amount()))
                .toList();
    }

    private boolean holdsLease(Turn turn) {
        return sql.exists(
                "select from payout_run where id = ? and leased_until = ?",
                turn.run().id(),
                turn.lease());
    }

    private boolean isOlderThan(PayoutRun run, Duration age) {
        return sql.exists(
                "select from payout_run where id = ? and created_at < now() - make_interval(secs => ?)",
                run.id(),
                age.toSeconds());
    }

    private void stop(PayoutRun run, String problem) {
        schedule(run, Optional.empty(), Optional.of(problem));
        payments.alert(run.id(), problem);
    }

    private void schedule(PayoutRun run, Optional<Duration> wait, Optional<String> problem) {
        sql.update(
                "update payout_run set due_at = now() + make_interval(secs => ?::float8), leased_until = null, problem = ? where id = ?",
                wait.map(Duration::toSeconds),
                problem,
                run.id());
    }

    private Optional<Duration> waitAfter(Turn turn, PayoutRun run) {
        if (run.state() == PayoutRun.State.FINISHED) {
            return isOlderThan(run, WATCHED_FOR) ? Optional.empty() : Optional.of(Duration.ofDays(1));
        }
        return Optional.of(WAITS.get(Math.min(turn.attempt(), WAITS.size()) - 1));
    }
}
