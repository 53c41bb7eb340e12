package org.nstar.platform.fieldwork.marketplace;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.fieldwork.marketplace.Marketplace.PreparedBonus;
import org.nstar.platform.fieldwork.marketplace.Marketplace.SubmissionStatus;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Backoff;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earning.State;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/**
 * Pays what an approval does not: accuracy bonuses, and the fee of someone who answered but never handed the code in.
 * A payment is recorded as unknown before it is asked for, and is paid once the marketplace lists it.
 */
@ApplicationScoped
public class Bonuses {
    private static final String UNSETTLED = """
            select e.*, s.provider_id as study, b.provider_id as submission, b.status, b.problem,
                   p.provider_id as payment, p.quiet_from <= now() as quiet,
                exists (select from study_bonus where earning_id = e.id and awaits_approval) as awaits_approval
            from earning e join task t on t.id = e.task_id
            join study s on s.wave_id = t.wave_id and s.pool_id = t.pool_id
            join study_submission b on b.study_id = s.id and b.account_id = e.account_id
            left join study_bonus p on p.earning_id = e.id and p.state = 'UNKNOWN'
            where e.payer = 'PROVIDER' and e.state <> 'PAID'
            """;

    private static final JobKind JOB = new JobKind("study-bonus", Duration.ofMinutes(5));

    private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(30), Duration.ofHours(1));

    private final Sql sql;
    private final Marketplace marketplace;
    private final AuditTrail trail;
    private final Jobs jobs;
    private final BonusAttempts attempts;

    Bonuses(Sql sql, Marketplace marketplace, AuditTrail trail, Jobs jobs, BonusAttempts attempts) {
        this.sql = sql;
        this.marketplace = marketplace;
        this.trail = trail;
        this.jobs = jobs;
        this.attempts = attempts;
    }

    /** All that participants have earned and are not known to have been paid, oldest first. */
    public List<Unsettled> unsettled() {
        return sql.list(UNSETTLED + "order by e.id limit 500", Unsettled::read);
    }

    /**
     * An operator has looked at the marketplace's own records, and says whether the earning was paid.
     * One that was not is sent again only after {@link #approve}.
     */
    @Transactional
    public void rule(Actor actor, long earningId, boolean paid) {
        attempts.lock(earningId);
        Unsettled item = sql.first(UNSETTLED + "and e.id = ?", Unsettled::read, earningId)
                .orElseThrow(() -> Refusal.notFound("unsettled payment"));
        if (paid && (item.isUnknown() || item.earning().state() == State.OWED)) {
            attempts.paid(item.earning(), "paid at Prolific, by an operator's word");
            jobs.cancel(JOB, earningId);
        } else if (item.isUnknown()) {
            attempts.notPaid(item.earning(), true);
        } else {
            throw Refusal.conflict("Nothing is in doubt about this payment at present. Look again in a few minutes.");
        }
        trail.record(actor, "prolific.payment-ruled", "earning:" + earningId, paid ? "paid" : "not paid");
    }

    /** Lets an earning that was ruled unpaid be sent again. The caller has checked that the operator signed in just now. */
    @Transactional
    public void approve(Actor actor, long earningId) {
        if (!attempts.approve(earningId)) {
            throw Refusal.conflict("This payment does not await approval any more.");
        }
        jobs.hurry(JOB, earningId);
        trail.record(actor, "prolific.payment-approved", "earning:" + earningId, "");
    }

    void payOwed() {
        sql.list(UNSETTLED + """
                        and %s
                        and (e.state = 'SENDING' or b.status = 'ABANDONED' or (e.kind = 'BONUS' and b.status = 'APPROVED'))
                        order by e.id limit 50""".formatted(JOB.isFree("e.id")), Unsettled::read)
                .forEach(item -> jobs.begin(JOB, item.earning().id()).ifPresent(lease -> attempt(item, lease)));
    }

    private void attempt(Unsettled item, Lease lease) {
        String problem = null;
        try {
            if (settle(item)) {
                jobs.finish(lease);
            } else {
                jobs.retry(lease, Optional.of(BACKOFF.after(lease)), null);
            }
        } catch (Failure failure) {
            problem = failure.getMessage();
            jobs.retry(lease, Optional.of(Duration.ofMinutes(10)), problem);
        }
        sql.update("update study_submission set problem = ? where provider_id = ?", problem, item.submissionId());
    }

    /** Returns whether it is paid. That a bonus is not listed never causes another request: it may be on its way. */
    private boolean settle(Unsettled item) {
        Earning earning = item.earning();
        int listed = marketplace.bonusesPaid(item.submissionId(), earning.amount());
        if (attempts.confirm(earning, listed)) {
            return true;
        }
        if (earning.state() != State.OWED || item.awaitsApproval()) {
            return false;
        }
        PreparedBonus bonus = marketplace.prepareBonus(item.studyId(), item.submissionId(), earning.amount());
        if (!attempts.begin(earning, bonus, listed)) {
            return false;
        }
        request(earning, bonus);
        return attempts.confirm(earning, marketplace.bonusesPaid(item.submissionId(), earning.amount()));
    }

    private void request(Earning earning, PreparedBonus bonus) {
        try {
            marketplace.payBonus(bonus.id());
        } catch (Failure failure) {
            if (failure.refused()) {
                attempts.notPaid(earning, false);
            } else {
                attempts.unanswered(earning);
            }
            throw failure;
        }
        attempts.accepted(earning);
    }

    /** {@code isUnknown} says that Prolific was told to pay, and neither lists the payment nor has taken it on in the last day. */
    public record Unsettled(
            Earning earning,
            String studyId,
            String submissionId,
            SubmissionStatus status,
            Optional<String> paymentId,
            boolean isUnknown,
            boolean awaitsApproval,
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
                    row.getBoolean("awaits_approval"),
                    row.findString("problem"));
        }

        /** Whether nstar cannot settle it by itself. */
        public boolean needsWord() {
            return isUnknown || awaitsApproval || problem.isPresent() || status == SubmissionStatus.OTHER;
        }
    }
}
