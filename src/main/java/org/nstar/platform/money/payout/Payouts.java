package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.engine.Words;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earnings;
import org.nstar.platform.money.payout.Payment.State;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Starts payments: runs that an operator prepares and approves, and payments that were made by hand. */
@ApplicationScoped
public class Payouts {
    /** A run is settled in one transaction, so it is kept small. Those left out come first in the next. */
    public static final int LARGEST_RUN = 1000;

    private static final int DAYS_TO_APPROVE = 7;
    private static final String OWED = "e.state = 'OWED' and e.payer = 'OPERATOR' and e.currency = :currency";

    private final Sql sql;
    private final Payments payments;
    private final Providers providers;
    private final Installation installation;
    private final AuditTrail trail;
    private final ProductClock clock;
    private final Jobs jobs;
    private final Earnings earnings;

    Payouts(
            Sql sql,
            Payments payments,
            Providers providers,
            Installation installation,
            AuditTrail trail,
            ProductClock clock,
            Jobs jobs,
            Earnings earnings) {
        this.sql = sql;
        this.payments = payments;
        this.providers = providers;
        this.installation = installation;
        this.trail = trail;
        this.clock = clock;
        this.jobs = jobs;
        this.earnings = earnings;
    }

    /**
     * Proposes to pay everyone who has chosen the method, is not suspended and is owed at least the minimum, in its
     * currency. Nothing moves until the run is approved. Returns its id.
     */
    @Transactional
    public long prepare(Actor actor, Method method, Money minimum) {
        requireAvailable(method);
        payments.lock();
        if (sql.exists(
                "select from payout_run where approved_at is null and method = ? and currency = ?",
                method,
                minimum.currency())) {
            throw Refusal.conflict(
                    "A run by this method and in this currency awaits approval. Approve or discard it first.");
        }
        List<Long> people = sql.ids(
                "select account_id from earning e join payout_details d using (account_id) join account a on a.id = account_id where "
                        + OWED + " and d.method = :method and a.suspended_at is null"
                        + " group by account_id having sum(amount) >= :minimum order by min(e.id) limit :limit",
                Params.of("currency", minimum.currency())
                        .and("method", method)
                        .and("minimum", minimum)
                        .and("limit", LARGEST_RUN));
        long runId = propose(method, minimum.currency(), people, "");
        if (payments.ofRun(runId).isEmpty()) {
            throw Refusal.conflict("Nobody who has chosen this method is owed "
                    + (minimum.isPositive() ? minimum + " or more" : "anything")
                    + ". Lower the minimum, choose another method, or mark people as paid by hand.");
        }
        trail.record(
                actor,
                "payout-run.prepared",
                PayoutRun.subject(runId),
                summary(payments.lockRun(runId)) + ", minimum " + minimum);
        return runId;
    }

    /** Pays exactly what was proposed, or refuses. A provider's run is then due to be sent; a bank's has its file. */
    @Transactional
    public void approve(Actor actor, long runId) {
        PayoutRun run = proposed(runId);
        requireAvailable(run.method());
        if (installation.isPaused()) {
            throw Refusal.conflict("The installation is paused, so no run can be approved. Resume it first.");
        }
        if (sql.exists(
                "select from payout_run where id = ? and created_at < now() - make_interval(days => ?)",
                runId,
                DAYS_TO_APPROVE)) {
            throw Refusal.conflict(
                    "This run is over " + DAYS_TO_APPROVE + " days old. Discard it and prepare another.");
        }
        int unchanged = sql.ids("""
                select p.id from payment p
                join payout_details d on d.account_id = p.account_id and d.destination = p.destination
                join account a on a.id = p.account_id and a.suspended_at is null
                where p.run_id = ? for share of d""", runId).size();
        if (unchanged != run.payments() || !payments.ofRun(runId).stream().allMatch(payments::isAllOwed)) {
            throw Refusal.conflict(
                    "Since this run was prepared, someone in it has been paid or suspended, or has changed"
                            + " their payout details. Discard it and prepare another.");
        }
        markApproved(actor, run, "payout-run.approved");
        payments.moveAll(actor, runId, State.PROPOSED, run.method().hasProvider() ? State.QUEUED : State.SENT, "");
    }

    @Transactional
    public void discard(Actor actor, long runId) {
        PayoutRun run = proposed(runId);
        sql.update("delete from payout_run where id = ?", runId);
        trail.record(actor, "payout-run.discarded", PayoutRun.subject(runId), summary(run));
    }

    /**
     * Records that people were paid all they are owed, outside nstar. It needs no payout details, and works while the
     * installation is paused. Returns the id of the run that records it.
     *
     * @param amounts by account, in one currency; refused unless each is just what that person is owed now
     */
    @Transactional
    public long markPaid(Actor actor, Map<Long, Money> amounts, String note) {
        if (amounts.isEmpty() || amounts.size() > LARGEST_RUN) {
            throw Refusal.invalid("people", "Choose from 1 to " + LARGEST_RUN + " people to mark as paid.");
        }
        Currency currency = amounts.values().iterator().next().currency();
        payments.lock();
        long runId = propose(
                Method.MANUAL, currency, List.copyOf(amounts.keySet()), Texts.optional("note", "The note", note, 200));
        List<Payment> proposed = payments.ofRun(runId);
        if (!proposed.stream()
                .collect(Collectors.toMap(Payment::accountId, Payment::amount))
                .equals(amounts)) {
            throw Refusal.conflict(
                    "What these people are owed has changed, so nothing was marked. Check the amounts again.");
        }
        markApproved(actor, payments.lockRun(runId), "payout-run.paid-by-hand");
        for (Payment payment : proposed) {
            payments.move(actor, payment, State.PAID, "");
            payments.chargeFee(payment, Money.zero(currency));
        }
        return runId;
    }

    /** Gives up what is owed to an erased account, whose owner can no longer be found. Returns how much it was. */
    @Transactional
    public Money writeOff(Actor actor, long accountId, Currency currency) {
        payments.lock();
        if (!sql.exists("select from account where id = ? and erased_at is not null", accountId)) {
            throw Refusal.conflict("Only what is owed to an erased account can be written off.");
        }
        Money amount = earnings.writeOff(accountId, currency);
        if (!amount.isPositive()) {
            throw Refusal.conflict("Nothing is owed to this account in " + currency + " any more.");
        }
        trail.record(actor, "earnings.written-off", "account:" + accountId, amount.toString());
        return amount;
    }

    /** Returns how much is owed again. */
    @Transactional
    public Money undoWriteOff(Actor actor, long accountId, Currency currency) {
        payments.lock();
        Money amount = earnings.reinstate(accountId, currency);
        if (!amount.isPositive()) {
            throw Refusal.conflict("Nothing of this account's is written off in " + currency + ".");
        }
        trail.record(actor, "earnings.write-off-undone", "account:" + accountId, amount.toString());
        return amount;
    }

    private long propose(Method method, Currency currency, List<Long> people, String note) {
        long runId = sql.queryLong(
                "insert into payout_run (method, currency, note, prepared_at) values (:method, :currency, :note, :now) returning id",
                Params.of("method", method)
                        .and("currency", currency)
                        .and("note", note)
                        .and("now", clock.now()));
        // One statement, so that an earning that arrives meanwhile is in both the sum and the list, or in neither.
        sql.update(
                "with owed as (select * from earning e where " + OWED + " and account_id = any(:people))," + """
                made as (
                    insert into payment (run_id, account_id, currency, amount, state, destination, changed_at)
                    select :runId, o.account_id, o.currency, sum(o.amount), 'PROPOSED', d.destination, :now
                    from owed o left join payout_details d on d.account_id = o.account_id and d.method = :method
                    group by o.account_id, o.currency, d.destination order by o.account_id
                    returning id, account_id)
                insert into payment_earning select made.id, owed.id from made join owed using (account_id)""",
                Params.of("currency", currency)
                        .and(
                                "people",
                                people.stream().mapToLong(Long::longValue).toArray())
                        .and("runId", runId)
                        .and("now", clock.now())
                        .and("method", method));
        return runId;
    }

    private void markApproved(Actor actor, PayoutRun run, String action) {
        sql.update(
                "update payout_run set approved_at = ?, approved_by = ? where id = ?",
                clock.now(),
                actor.accountId(),
                run.id());
        if (run.method().hasProvider()) {
            jobs.schedule(PayoutAttempts.JOB, run.id(), Duration.ZERO);
        }
        trail.record(actor, action, PayoutRun.subject(run.id()), summary(run));
    }

    private PayoutRun proposed(long runId) {
        PayoutRun run = payments.lockRun(runId);
        if (run.state() != PayoutRun.State.PROPOSED) {
            throw Refusal.conflict("This run is already approved.");
        }
        return run;
    }

    private void requireAvailable(Method method) {
        if (!providers.methods().contains(method)) {
            throw Refusal.invalid(
                    "method", "This installation cannot run payouts by the method '" + method.label() + "'.");
        }
    }

    private static String summary(PayoutRun run) {
        return run.method().label() + ", " + run.total() + " to " + Words.people(run.payments());
    }
}
