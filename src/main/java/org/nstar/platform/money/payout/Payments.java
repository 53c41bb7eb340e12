package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earnings;
import org.nstar.platform.money.payout.Payment.State;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** The only place where a payment changes state, so that its earnings and the ledger always follow. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
class Payments {
    private final Sql sql;
    private final Earnings earnings;
    private final Notices notices;
    private final AuditTrail trail;
    private final ProductClock clock;

    Payments(Sql sql, Earnings earnings, Notices notices, AuditTrail trail, ProductClock clock) {
        this.sql = sql;
        this.earnings = earnings;
        this.notices = notices;
        this.trail = trail;
        this.clock = clock;
    }

    /** Comes before any reading that a change rests on. Only payouts take it, so no deadline waits for a run. */
    void lock() {
        sql.exists("select pg_advisory_xact_lock(hashtext('nstar.payouts'))");
    }

    /** Takes the lock, and reads the run under it. */
    PayoutRun lockRun(long runId) {
        lock();
        if (!sql.exists("select from payout_run where id = ? for no key update", runId)) {
            throw Refusal.notFound("payout run");
        }
        return sql.one(PayoutRun.SELECT + "where r.id = ?", PayoutRun::read, runId);
    }

    List<Payment> ofRun(long runId) {
        return sql.list(Payment.SELECT + "where run_id = ? order by p.id", Payment::read, runId);
    }

    void moveAll(Actor actor, long runId, State from, State to, String reason) {
        ofRun(runId).stream()
                .filter(payment -> payment.state() == from)
                .forEach(payment -> move(actor, payment, to, reason));
    }

    void move(Actor actor, Payment payment, State to, String reason) {
        move(actor, payment, to, reason, false);
    }

    void move(Actor actor, Payment payment, State to, String reason, boolean detailsAtFault) {
        State from = payment.state();
        if (!from.next().contains(to)
                || sql.update(
                                """
                                update payment set state = :to, reason = :reason, details_at_fault = :detailsAtFault, changed_at = :now
                                where id = :paymentId and state = :from""",
                                Params.of("to", to)
                                        .and("reason", reason)
                                        .and("detailsAtFault", detailsAtFault)
                                        .and("now", clock.now())
                                        .and("paymentId", payment.id())
                                        .and("from", from))
                        != 1) {
            throw new IllegalStateException("Payment " + payment.id() + " cannot go from " + from + " to " + to);
        }
        tell(payment, to, detailsAtFault);
        if (from.earnings() == to.earnings()) {
            return;
        }
        String word = to.name().toLowerCase(Locale.ROOT);
        earnings.move(earningsOf(payment), from.earnings(), to.earnings(), payment.reference() + " " + word);
        sql.update(
                "update payment_earning set live = ? where payment_id = ?",
                to.earnings() != Earning.State.OWED,
                payment.id());
        if (!to.isOnItsWay() || from == State.PAID) {
            trail.record(
                    actor,
                    "payment." + word,
                    PayoutRun.subject(payment.runId()),
                    payment.reference() + ": " + payment.amount() + " to account:" + payment.accountId());
        }
    }

    /** Books the payment's fee, or corrects the one that is booked. A fee of zero frees what was set aside for one. */
    void chargeFee(Payment payment, Money fee) {
        if (payment.fee().equals(Optional.of(fee))) {
            return;
        }
        sql.update("update payment set fee = ? where id = ?", fee, payment.id());
        payment.fee()
                .ifPresentOrElse(
                        booked -> earnings.correctProviderFee(
                                earningsOf(payment), booked, fee, payment.reference() + " fee corrected"),
                        () -> earnings.chargeProviderFee(earningsOf(payment), fee, payment.reference() + " fee"));
    }

    boolean isAllOwed(Payment payment) {
        return !sql.exists("""
                select from payment_earning l join earning e on e.id = l.earning_id
                where l.payment_id = ? and e.state <> 'OWED'""", payment.id());
    }

    void alert(long runId, String text) {
        notices.toOperators(
                new Notice("Payout run " + runId + " needs a look", text, "/operator/payouts/" + runId, true));
    }

    private List<Long> earningsOf(Payment payment) {
        return sql.ids("select earning_id from payment_earning where payment_id = ?", payment.id());
    }

    /** A failure is news only to someone who can mend it, or who was told to expect the money. */
    private void tell(Payment payment, State to, boolean detailsAtFault) {
        boolean wasExpected = payment.state() == State.PAID || payment.state() == State.UNCLAIMED;
        if (to == State.PAID) {
            mail(payment, "mailPaidSubject", "mailPaid");
        } else if (to == State.UNCLAIMED) {
            mail(payment, "mailUnclaimedSubject", "mailUnclaimed");
        } else if (to.earnings() == Earning.State.OWED && (detailsAtFault || wasExpected)) {
            mail(payment, "mailNotPaidSubject", detailsAtFault ? "mailNotPaid" : "mailNotPaidBlameless");
        }
    }

    private void mail(Payment payment, String subjectKey, String textKey) {
        notices.send(
                payment.accountId(),
                () -> new Notice(
                        Messages.say(
                                subjectKey, payment.amount(), payment.method().label()),
                        Messages.say(textKey, payment.amount(), payment.method().label()),
                        Payment.PAGE + "/" + payment.id(),
                        true));
    }
}
