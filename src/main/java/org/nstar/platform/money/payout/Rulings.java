package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.Payment.State;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** An operator's word on what became of payments. None of it calls a provider, so it all works while paused. */
@ApplicationScoped
@Transactional
public class Rulings {

    private final Sql sql;
    private final Payments payments;
    private final AuditTrail trail;
    private final Jobs jobs;

    Rulings(Sql sql, Payments payments, AuditTrail trail, Jobs jobs) {
        this.sql = sql;
        this.payments = payments;
        this.trail = trail;
        this.jobs = jobs;
    }

    /** The bank has made every payment of its run that is not marked as failed. */
    public void confirm(Actor actor, long runId, Money feeForEach) {
        PayoutRun run = payments.lockRun(runId);
        if (run.method() != Method.BANK || run.state() != PayoutRun.State.SENT) {
            throw Refusal.conflict("This run has no bank transfers that await confirmation.");
        }
        requireCurrency(run, feeForEach);
        for (Payment payment : payments.ofRun(runId)) {
            if (payment.state() == State.SENT) {
                payments.move(actor, payment, State.PAID, "");
                payments.chargeFee(payment, feeForEach);
            }
        }
        trail.record(actor, "payout-run.confirmed", PayoutRun.subject(runId), "Fee for each payment " + feeForEach);
    }

    /** Gives the fee for each payment of which no provider has told it. The ledger gets the difference. */
    public void correctFee(Actor actor, long runId, Money feeForEach) {
        requireCurrency(payments.lockRun(runId), feeForEach);
        List<Payment> charged =
                payments.ofRun(runId).stream().filter(Payment::takesFeeOnWord).toList();
        require(!charged.isEmpty());
        charged.forEach(payment -> payments.chargeFee(payment, feeForEach.plus(payment.rounding())));
        trail.record(actor, "payout-run.fee-corrected", PayoutRun.subject(runId), "Fee for each payment " + feeForEach);
    }

    /** A payment whose fate was unknown has arrived. */
    public void paid(Actor actor, long runId, long paymentId) {
        Payment payment = lockPayment(runId, paymentId);
        require(payment.canBeRuledPaid());
        payments.move(actor, payment, State.PAID, Payment.BY_OPERATOR);
    }

    /** Takes back the word that a payment arrived. Its fate is unknown again. */
    public void retract(Actor actor, long runId, long paymentId) {
        Payment payment = lockPayment(runId, paymentId);
        require(payment.isPaidOnWord());
        payments.move(actor, payment, State.UNKNOWN, "");
        jobs.hurry(PayoutAttempts.JOB, runId);
    }

    /** Has the provider give an unclaimed payment back, without waiting for it to lapse. */
    public void recall(Actor actor, long runId, long paymentId) {
        Payment payment = lockPayment(runId, paymentId);
        require(payment.canBeRecalled());
        sql.update("update payment set recalled = true where id = ?", paymentId);
        jobs.hurry(PayoutAttempts.JOB, runId);
        trail.record(actor, "payment.recalled", PayoutRun.subject(runId), payment.reference());
    }

    /** A payment never arrived, or has come back. Its earnings are owed again. */
    public void unpaid(Actor actor, long runId, long paymentId) {
        Payment payment = lockPayment(runId, paymentId);
        PayoutRun run = payments.lockRun(runId);
        if (payment.state() == State.UNKNOWN && run.isAboutToBeFound()) {
            throw Refusal.conflict(
                    "Another payment of this run has arrived, so this one probably has too. nstar is asking "
                            + run.method().label() + "; wait for its answer.");
        }
        require(payment.canBeRuledUnpaid(run));
        boolean detailsAtFault = run.method() == Method.BANK
                && sql.exists("select from account where id = ? and suspended_at is null", payment.accountId());
        payments.move(
                actor,
                payment,
                payment.state() == State.PAID ? State.RETURNED : State.FAILED,
                Payment.BY_OPERATOR,
                detailsAtFault);
    }

    /** None of the run's queued or unknown payments, or of its unconfirmed bank transfers, was made or will be. */
    public void cancel(Actor actor, long runId) {
        PayoutRun run = takeOver(runId);
        require(run.canBeCancelled());
        payments.ofRun(runId).stream()
                .filter(payment -> payment.state().isOnItsWay())
                .forEach(payment -> payments.move(actor, payment, State.FAILED, "Cancelled by an operator"));
        trail.record(actor, "payout-run.cancelled", PayoutRun.subject(run.id()), "");
    }

    /** Gives the id under which the provider's own site lists a run. It is dropped unless the provider bears it out. */
    public void identify(Actor actor, long runId, String typedBatchId) {
        String batchId = typedBatchId.strip();
        if (!batchId.matches("[\\w-]{1,64}")) {
            throw Refusal.invalid("batchId", "A batch id has only letters and digits, as in 5UXD2E8A7EBQJ.");
        }
        PayoutRun run = takeOver(runId);
        require(run.state() == PayoutRun.State.UNKNOWN && !run.isWithProvider());
        if (sql.exists(
                "select from payout_run where method = ? and batch_id = ? and id <> ?", run.method(), batchId, runId)) {
            throw Refusal.invalid("batchId", "That batch belongs to another run.");
        }
        sql.update("update payout_run set batch_id = ?, batch_is_typed = true where id = ?", batchId, runId);
        jobs.schedule(PayoutAttempts.JOB, runId, Duration.ZERO);
        trail.record(actor, "payout-run.identified", PayoutRun.subject(runId), batchId);
    }

    /** Brings the next exchange with the provider forward to now. */
    public void askProvider(long runId) {
        PayoutRun run = payments.lockRun(runId);
        require(run.method().hasProvider() && run.approvedAt().isPresent());
        jobs.hurry(PayoutAttempts.JOB, runId);
    }

    private Payment lockPayment(long runId, long paymentId) {
        takeOver(runId);
        return sql.first(Payment.SELECT + "where p.id = ? and run_id = ?", Payment::read, paymentId, runId)
                .orElseThrow(() -> Refusal.notFound("payment"));
    }

    /** A request that is under way could pay what the operator is about to call unpaid. */
    private PayoutRun takeOver(long runId) {
        PayoutRun run = payments.lockRun(runId);
        if (jobs.isUnderWay(PayoutAttempts.JOB, runId)) {
            throw Refusal.conflict(
                    "nstar is asking the provider about this run right now. Try again in a few minutes.");
        }
        return run;
    }

    private static void requireCurrency(PayoutRun run, Money fee) {
        if (!fee.currency().equals(run.total().currency())) {
            throw Refusal.invalid("fee", "Give the fee in " + run.total().currency() + ", as the run is.");
        }
    }

    private static void require(boolean allowed) {
        if (!allowed) {
            throw Refusal.conflict("That no longer fits how this run stands. Reload the page.");
        }
    }
}
