package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.payout.Payment.State;
import org.nstar.platform.money.payout.PayoutProvider.Batch;
import org.nstar.platform.money.payout.PayoutProvider.Report;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Books what a provider says of a run. A report that comes twice, or late, changes nothing. */
@ApplicationScoped
class PayoutReconciler {
    private static final String PAID_TWICE = "Paid by the provider after it was ruled unpaid, and since paid again";

    private static final int REASONS_TOLD = 3;
    private static final String DENIED =
            "The provider denied the run, as it does when the account's balance is too low";

    private final Sql sql;
    private final Payments payments;
    private final AuditTrail trail;

    PayoutReconciler(Sql sql, Payments payments, AuditTrail trail) {
        this.sql = sql;
        this.payments = payments;
        this.trail = trail;
    }

    @Transactional
    void apply(long runId, Batch batch) {
        payments.lockRun(runId);
        sql.update("update payout_run set batch_is_typed = false where id = ? and batch_is_typed", runId);
        Map<String, Report> byReference = batch.reports().stream()
                .collect(Collectors.toMap(Report::reference, report -> report, (first, last) -> last));
        List<Payment> before = payments.ofRun(runId);
        for (Payment payment : before) {
            Report report = byReference.get(payment.reference());
            if (batch.denied() && (report == null || report.state() == State.SENT)) {
                move(payment, State.FAILED, DENIED, false);
            } else if (report != null) {
                apply(payment, report);
            } else if (batch.finished()) {
                move(payment, State.UNKNOWN, "The provider does not list it", false);
            }
        }
        List<Payment> troubled = troubled(payments.ofRun(runId));
        if (troubled.size() > troubled(before).size()) {
            payments.alert(
                    runId,
                    troubled.size() + " of its " + before.size() + " payments failed, came back or need review."
                            + troubled.stream()
                                    .map(Payment::reason)
                                    .filter(reason -> !reason.isEmpty())
                                    .distinct()
                                    .limit(REASONS_TOLD)
                                    .map(reason -> " " + reason + ".")
                                    .collect(Collectors.joining()));
        }
    }

    private void apply(Payment payment, Report report) {
        if (report.state() == State.PAID && payment.state() == State.FAILED && !payments.isAllOwed(payment)) {
            if (sql.update(
                            "update payment set reason = ? where id = ? and reason <> ?",
                            PAID_TWICE,
                            payment.id(),
                            PAID_TWICE)
                    > 0) {
                trail.record(
                        Actor.SYSTEM, "payment.paid-twice", PayoutRun.subject(payment.runId()), payment.reference());
                payments.alert(
                        payment.runId(), payment.reference() + ": " + PAID_TWICE + ". Ask the person to return it.");
            }
            return;
        }
        boolean cameBack = payment.state() == State.PAID && report.state() == State.FAILED;
        move(payment, cameBack ? State.RETURNED : report.state(), report.reason(), report.detailsAtFault());
        if (report.state() == State.PAID) {
            if (payment.isPaidOnWord()) {
                sql.update("update payment set reason = '' where id = ?", payment.id());
            }
            Currency currency = payment.amount().currency();
            report.fee()
                    .filter(fee -> fee.currency().equals(currency))
                    .or(() -> payment.fee().isEmpty() ? Optional.of(Money.zero(currency)) : Optional.empty())
                    .ifPresent(fee -> payments.chargeFee(payment, fee.plus(payment.rounding())));
        }
    }

    private void move(Payment payment, State to, String reason, boolean detailsAtFault) {
        // That the provider cannot say does not outweigh an operator's word.
        if (payment.state().next().contains(to) && !(payment.state() == State.PAID && to == State.UNKNOWN)) {
            payments.move(Actor.SYSTEM, payment, to, reason, detailsAtFault);
        }
    }

    private static List<Payment> troubled(List<Payment> payments) {
        return payments.stream()
                .filter(payment ->
                        payment.state() == State.UNKNOWN || payment.state().earnings() == Earning.State.OWED)
                .toList();
    }
}
