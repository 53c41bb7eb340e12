package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nstar.platform.db.Sql;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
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

    /** The next attempt replaces the problem on the run's page. */
    private static final Duration TO_READ_A_PROBLEM = Duration.ofMinutes(10);

    private static final int ATTEMPTS_BEFORE_ALERT = 4;
    /** The lease outlasts any request, so that once it has ended none can still pay. */
    static final JobKind JOB = new JobKind("payout", Duration.ofMinutes(5));

    private final Sql sql;
    private final Payments payments;
    private final Destinations destinations;
    private final Providers providers;
    private final Jobs jobs;

    PayoutAttempts(Sql sql, Payments payments, Destinations destinations, Providers providers, Jobs jobs) {
        this.sql = sql;
        this.payments = payments;
        this.destinations = destinations;
        this.providers = providers;
        this.jobs = jobs;
    }

    /**
     * One node's lease on a run, which is as it stood before. There are orders unless it has a batch id.
     *
     * @param recalled the references of the payments to take back if they are still unclaimed
     */
    record Turn(PayoutRun run, Lease lease, List<Order> orders, Set<String> recalled) {}

    List<Long> due() {
        return jobs.due(JOB);
    }

    /** Payments are stored as unknown before they leave, since a crash may lose the answer. */
    @Transactional
    Optional<Turn> begin(long runId) {
        PayoutRun run = payments.lockRun(runId);
        return jobs.take(JOB, runId).flatMap(lease -> begin(run, lease));
    }

    private Optional<Turn> begin(PayoutRun run, Lease lease) {
        Optional<PayoutProvider> provider = providers.find(run.method());
        if (provider.isEmpty()) {
            jobs.retry(lease, Optional.of(Duration.ofMinutes(1)), run.method().label() + " is no longer set up.");
            return Optional.empty();
        }
        boolean sends = run.batchId().isEmpty();
        if (sends && !mayBeSent(run, lease, provider.get())) {
            return Optional.empty();
        }
        if (sends) {
            payments.moveAll(Actor.SYSTEM, run.id(), State.QUEUED, State.UNKNOWN, "");
        }
        Set<String> recalled = payments.ofRun(run.id()).stream()
                .filter(Payment::recalled)
                .map(Payment::reference)
                .collect(Collectors.toSet());
        return Optional.of(new Turn(run, lease, sends ? orders(run.id()) : List.of(), recalled));
    }

    @Transactional
    void sent(Turn turn, Answer answer) {
        PayoutRun run = payments.lockRun(turn.run().id());
        // That this request paid nobody settles the matter only if there was no other, before it or since.
        boolean isOnlyRequest = turn.run().state() == PayoutRun.State.QUEUED && jobs.holds(turn.lease());
        if (answer instanceof Accepted accepted) {
            if (run.batchId().isEmpty()) {
                sql.update("update payout_run set batch_id = ? where id = ?", accepted.batchId(), run.id());
                payments.moveAll(Actor.SYSTEM, run.id(), State.UNKNOWN, State.SENT, "");
                jobs.schedule(JOB, run.id(), WAITS.get(0));
            }
        } else if (answer instanceof Refused refused) {
            if (isOnlyRequest) {
                payments.moveAll(Actor.SYSTEM, run.id(), State.UNKNOWN, State.QUEUED, "");
                payments.moveAll(Actor.SYSTEM, run.id(), State.QUEUED, State.FAILED, "The run was refused");
                stop(turn.lease(), refused.why() + " Nobody was paid, and everything is owed again.");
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
        Optional<Duration> wait = waitAfter(turn, run);
        if (wait.isPresent()) {
            jobs.retry(turn.lease(), wait, null);
        } else {
            jobs.finish(turn.lease());
        }
    }

    /** A batch id that an operator typed is dropped, so that the run can be found by its reference again. */
    @Transactional
    void notFound(Turn turn, String why) {
        PayoutRun run = payments.lockRun(turn.run().id());
        String problem = "The batch id " + turn.run().batchId().orElse("") + " " + why;
        if (!run.batchIsTyped()) {
            failed(turn, problem + ".", Duration.ZERO);
        } else if (jobs.holds(turn.lease())) {
            sql.update("update payout_run set batch_id = null, batch_is_typed = false where id = ?", run.id());
            jobs.retry(turn.lease(), Optional.of(TO_READ_A_PROBLEM), problem + ", so nstar has dropped it.");
        }
    }

    @Transactional
    void failed(Turn turn, String problem, Duration asked) {
        PayoutRun run = payments.lockRun(turn.run().id());
        if (!jobs.holds(turn.lease())) {
            return;
        }
        jobs.retry(
                turn.lease(), waitAfter(turn, run).map(usual -> asked.compareTo(usual) > 0 ? asked : usual), problem);
        boolean isNews = turn.lease().attempt() == ATTEMPTS_BEFORE_ALERT
                || (turn.lease().attempt() > ATTEMPTS_BEFORE_ALERT
                        && run.problem().isEmpty());
        if (isNews && run.state() != PayoutRun.State.FINISHED) {
            payments.alert(run.id(), problem + " nstar keeps trying.");
        }
    }

    /** Otherwise it stops the run. Its age counts from when it was prepared, which a restored backup cannot hide. */
    private boolean mayBeSent(PayoutRun run, Lease lease, PayoutProvider provider) {
        if (run.state() == PayoutRun.State.FINISHED) {
            // An operator has ruled on every payment.
            jobs.finish(lease);
            return false;
        }
        if (!isOlderThan(run, provider.remembersFor().minus(MARGIN))) {
            return true;
        }
        if (run.state() == PayoutRun.State.QUEUED) {
            payments.moveAll(Actor.SYSTEM, run.id(), State.QUEUED, State.FAILED, "The run was never sent");
            stop(lease, "This run could not be sent in time. Nobody was paid, and everything is owed again.");
        } else {
            stop(
                    lease,
                    "This run is too old to be sent again safely. Look for it on "
                            + run.method().label() + "'s site.");
        }
        return false;
    }

    /**
     * Without those that an operator has ruled on. If the provider has the run, the reference alone finds it. If it does
     * not, nobody is paid against the operator's word.
     */
    private List<Order> orders(long runId) {
        return sql
                .list(
                        Payment.SELECT + "where run_id = ? and p.state = 'UNKNOWN' order by p.id",
                        row -> Map.entry(Payment.read(row), row.getString("destination")),
                        runId)
                .stream()
                .map(entry -> new Order(
                        entry.getKey().reference(),
                        destinations.unseal(entry.getValue()),
                        entry.getKey().method().payable(entry.getKey().amount())))
                .toList();
    }

    private boolean isOlderThan(PayoutRun run, Duration age) {
        return sql.exists(
                "select from payout_run where id = ? and created_at < now() - make_interval(secs => ?)",
                run.id(),
                age.toSeconds());
    }

    private void stop(Lease lease, String problem) {
        jobs.retry(lease, Optional.empty(), problem);
        payments.alert(lease.subject(), problem);
    }

    private Optional<Duration> waitAfter(Turn turn, PayoutRun run) {
        if (run.state() == PayoutRun.State.FINISHED) {
            return isOlderThan(run, WATCHED_FOR) ? Optional.empty() : Optional.of(Duration.ofDays(1));
        }
        return Optional.of(WAITS.get(Math.min(turn.lease().attempt(), WAITS.size()) - 1));
    }
}
