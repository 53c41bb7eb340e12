package org.nstar.platform.fieldwork.marketplace;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Submission;
import org.nstar.platform.fieldwork.marketplace.Marketplace.SubmissionStatus;
import org.nstar.platform.fieldwork.task.Claims;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earnings;

/** Follows a study's submissions: approves those who answered, and frees the places of those who left. */
@ApplicationScoped
public class Submissions {
    private final Sql sql;
    private final Marketplace marketplace;
    private final Claims claims;
    private final Earnings earnings;
    private final Tasks tasks;

    Submissions(Sql sql, Marketplace marketplace, Claims claims, Earnings earnings, Tasks tasks) {
        this.sql = sql;
        this.marketplace = marketplace;
        this.claims = claims;
        this.earnings = earnings;
        this.tasks = tasks;
    }

    /** The ids of submissions that await review without an answer. nstar never approves these, nor rejects anyone. */
    public List<String> unanswered() {
        return sql.list("""
                select b.provider_id from study s join study_submission b on b.study_id = s.id
                where s.id in (select subject from job where kind = 'study') and b.status = 'AWAITING_REVIEW'
                  and not exists (select from task where wave_id = s.wave_id and account_id = b.account_id and state = 'ANSWERED')
                order by 1""", row -> row.getString("provider_id"));
    }

    /** Returns whether all are final. One that fails holds up no other, and its failure is thrown at the end. */
    boolean settle(Study study) {
        boolean allFinal = true;
        Optional<Failure> failed = Optional.empty();
        for (Submission submission : marketplace.submissions(study.providerId().orElseThrow())) {
            try {
                SubmissionStatus status = settle(study, submission);
                allFinal &= status != SubmissionStatus.WORKING && status != SubmissionStatus.AWAITING_REVIEW;
            } catch (Failure failure) {
                failed = Optional.of(failure);
            }
        }
        if (failed.isPresent()) {
            throw failed.get();
        }
        return allFinal;
    }

    /** Frees the places of those who have left, and pays nobody. */
    void refresh(Study study) {
        marketplace
                .submissions(study.providerId().orElseThrow())
                .forEach(submission -> note(study, submission, submission.status()));
    }

    private SubmissionStatus settle(Study study, Submission submission) {
        Optional<Long> answerer = note(study, submission, submission.status())
                .filter(account -> tasks.heldBy(study.waveId(), account)
                        .filter(task -> task.state() == Task.State.ANSWERED)
                        .isPresent());
        SubmissionStatus status = submission.status();
        if (answerer.isPresent() && status == SubmissionStatus.AWAITING_REVIEW) {
            requireNotPaidAsBonus(study, answerer.get(), submission);
            marketplace.approve(submission.id());
            status = SubmissionStatus.APPROVED;
            note(study, submission, status);
        }
        if (answerer.isPresent() && status == SubmissionStatus.APPROVED) {
            QuarkusTransaction.requiringNew().run(() -> bookReward(study, answerer.get()));
        }
        return status;
    }

    private void requireNotPaidAsBonus(Study study, long accountId, Submission submission) {
        if (sql.exists("""
                select from task t join earning e on e.task_id = t.id join study_bonus p on p.earning_id = e.id
                where t.wave_id = ? and t.account_id = ? and e.kind = 'FEE' and p.state <> 'NOT_PAID'""", study.waveId(), accountId)) {
            throw new Failure(
                    "The submission " + submission.id() + " awaits review again, but its fee was sent as a bonus."
                            + " Approving it would pay twice, so ask the participant to return it.",
                    true);
        }
    }

    /** Returns the participant's account, if they came as far as having one. */
    private Optional<Long> note(Study study, Submission submission, SubmissionStatus status) {
        Optional<Long> account = sql.one("""
                insert into study_submission (provider_id, study_id, status) values (?, ?, ?)
                on conflict (provider_id) do update set status = excluded.status returning account_id""", row -> row.findLong("account_id"), submission.id(), study.id(), status);
        if (status == SubmissionStatus.ABANDONED) {
            account.ifPresent(id -> claims.withdraw(study.waveId(), id));
        }
        return account;
    }

    private void bookReward(Study study, long accountId) {

        sql.first(
                        "select * from earning where round_id = ? and account_id = ? and kind = 'FEE' and state = 'OWED' for no key update",
                        Earning::read,
                        study.waveId(),
                        accountId)
                .ifPresent(fee -> {
                    List<Long> ids = List.of(fee.id());
                    earnings.move(ids, Earning.State.OWED, Earning.State.PAID, "approved at Prolific");
                    earnings.chargeProviderFee(
                            ids, new Money(study.providerFee(), fee.amount().currency()), "Prolific's fee");
                });
    }
}
