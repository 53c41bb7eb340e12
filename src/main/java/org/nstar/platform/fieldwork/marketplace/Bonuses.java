package org.nstar.platform.fieldwork.marketplace;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.fieldwork.marketplace.Marketplace.PreparedBonus;
import org.nstar.platform.fieldwork.marketplace.Marketplace.SubmissionStatus;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earning.State;
import org.nstar.platform.money.ledger.Earnings;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/**
 * Pays what an approval does not: accuracy bonuses, and the fee of someone who answered but never handed the code in.
 * A payment is recorded as unknown before it is asked for, and only a clear reply or an operator changes that.
 */
@ApplicationScoped
public class Bonuses {
    private static final String UNSETTLED = """
            select e.*, s.provider_id as study, b.provider_id as submission, b.status, b.problem,
                   p.provider_id as payment, p.quiet_from <= now() as quiet
            from earning e join task t on t.id = e.task_id
            join study s on s.wave_id = t.wave_id and s.pool_id = t.pool_id
            join study_submission b on b.study_id = s.id and b.account_id = e.account_id
            left join study_bonus p on p.earning_id = e.id and p.state = 'UNKNOWN'
            where e.payer = 'PROVIDER' and e.state <> 'PAID'
            """;

    private static final JobKind JOB = new JobKind("study-bonus", Duration.ofMinutes(5));

    private final Sql sql;
    private final Marketplace marketplace;
    private final Earnings earnings;
    private final Notices notices;
    private final AuditTrail trail;
    private final Jobs jobs;

    Bonuses(Sql sql, Marketplace marketplace, Earnings earnings, Notices notices, AuditTrail trail, Jobs jobs) {
        this.sql = sql;
        this.marketplace = marketplace;
        this.earnings = earnings;
        this.notices = notices;
        this.trail = trail;
        this.jobs = jobs;
    }

    /** All that participants have earned and are not known to have been paid, oldest first. */
    public List<Unsettled> unsettled() {
        return sql.list(UNSETTLED + "order by e.id limit 500", Unsettled::read);
    }

    /** An operator has looked at the marketplace's own records, and says whether the earning was paid. */
    @Transactional
    public void rule(Actor actor, long earningId, boolean paid) {
        lock(earningId);
        Unsettled item = sql.first(UNSETTLED + "and e.id = ?", Unsettled::read, earningId)
                .orElseThrow(() -> Refusal.notFound("unsettled payment"));
        if (item.isUnknown()) {
            conclude(item.earning(), paid);
        } else if (paid && item.earning().state() == State.OWED) {
            earnings.move(List.of(earningId), State.OWED, State.PAID, "paid at Prolific, by an operator's word");
        } else {
            throw Refusal.conflict("Nothing is in doubt about this payment at present. Look again in a few minutes.");
        }
        trail.record(actor, "prolific.payment-ruled", "earning:" + earningId, paid ? "paid" : "not paid");
    }

    void payOwed() {
        sql.list(UNSETTLED + """
                        and e.state = 'OWED' and %s
                        and (b.status = 'ABANDONED' or (e.kind = 'BONUS' and b.status = 'APPROVED'))
                        order by e.id limit 50""".formatted(JOB.isFree("e.id")), Unsettled::read)
                .forEach(item -> jobs.begin(JOB, item.earning().id()).ifPresent(lease -> attempt(item, lease)));
    }

    private void attempt(Unsettled item, Lease lease) {
        String problem = null;
        try {
            pay(item);
            jobs.finish(lease);
        } catch (Failure failure) {
            problem = failure.getMessage();
            jobs.retry(lease, Optional.of(Duration.ofMinutes(10)), problem);
        }
        sql.update("update study_submission set problem = ? where provider_id = ?", problem, item.submissionId());
    }

    private void pay(Unsettled item) {
        Earning earning = item.earning();
        PreparedBonus bonus = marketplace.prepareBonus(item.studyId(), item.submissionId(), earning.amount());
        if (!QuarkusTransaction.requiringNew().call(() -> begin(earning, bonus))) {
            return;
        }
        try {
            marketplace.payBonus(bonus.id());
        } catch (Failure failure) {
            QuarkusTransaction.requiringNew().run(() -> failed(earning, failure));
            throw failure;
        }
        QuarkusTransaction.requiringNew().run(() -> conclude(earning, true));
    }

    /** False if another node or an operator came first. */
    private boolean begin(Earning earning, PreparedBonus bonus) {
        lock(earning.id());
        if (!sql.exists("select from earning where id = ? and state = 'OWED'", earning.id())) {
            return false;
        }
        earnings.move(List.of(earning.id()), State.OWED, State.SENDING, "Prolific bonus " + bonus.id());
        sql.update("""
                insert into study_bonus (earning_id, provider_id, provider_fee, state, quiet_from)
                values (?, ?, ?, 'UNKNOWN', now() + interval '5 minutes')""", earning.id(), bonus.id(), bonus.fee());
        return true;
    }

    private void failed(Earning earning, Failure failure) {
        if (failure.refused()) {
            conclude(earning, false);
            return;
        }
        sql.update(
                "update study_bonus set quiet_from = now() where earning_id = ? and state = 'UNKNOWN'", earning.id());
        notices.toOperators(new Notice(
                "A Prolific payment needs review",
                "Prolific did not say whether it paid a bonus of " + earning.amount()
                        + ". Look it up there, and tell nstar.",
                "/operator/prolific",
                true));
    }

    private void lock(long earningId) {
        sql.exists("select from earning where id = ? for no key update", earningId);
    }

    private void conclude(Earning earning, boolean paid) {
        lock(earning.id());
        List<Long> ids = List.of(earning.id());
        for (long fee : sql.ids(
                "update study_bonus set state = ? where earning_id = ? and state = 'UNKNOWN' returning provider_fee",
                paid ? "PAID" : "NOT_PAID",
                earning.id())) {
            earnings.move(
                    ids,
                    State.SENDING,
                    paid ? State.PAID : State.OWED,
                    paid ? "paid by Prolific" : "not paid by Prolific");
            if (paid) {
                earnings.chargeProviderFee(ids, new Money(fee, earning.amount().currency()), "Prolific's fee");
            }
        }
    }

    /** {@code isUnknown} says that Prolific was told to pay and gave no clear reply. */
    public record Unsettled(
            Earning earning,
            String studyId,
            String submissionId,
            SubmissionStatus status,
            Optional<String> paymentId,
            boolean isUnknown,
            Optional<String> problem) {
        private static Unsettled read(Row row) {
            Optional<String> payment = row.findString("payment");
            return new Unsettled(
                    Earning.read(row),
                    row.getString("study"),
                    row.getString("submission"),
                    row.getEnum("status", SubmissionStatus.class),
                    payment,
                    payment.isPresent() && row.getBoolean("quiet"),
                    row.findString("problem"));
        }

        /** Whether nstar cannot settle it by itself. */
        public boolean needsWord() {
            return isUnknown || problem.isPresent() || status == SubmissionStatus.OTHER;
        }
    }
}
