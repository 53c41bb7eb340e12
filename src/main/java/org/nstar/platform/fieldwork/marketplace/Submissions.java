package org.nstar.platform.fieldwork.marketplace;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Params;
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

    private static final int FEWEST_TIMED = 3;
    private static final int LATEST_TIMED = 50;

    private final Sql sql;
    private final Marketplace marketplace;
    private final Claims claims;
    private final Earnings earnings;
    private final Tasks tasks;
    private final Notices notices;

    Submissions(Sql sql, Marketplace marketplace, Claims claims, Earnings earnings, Tasks tasks, Notices notices) {
        this.sql = sql;
        this.marketplace = marketplace;
        this.claims = claims;
        this.earnings = earnings;
        this.tasks = tasks;
        this.notices = notices;
    }

    /** A submission that the marketplace will approve and pay by itself at {@code reviewBy}. */
    public record Unanswered(String id, Optional<Instant> reviewBy, boolean returnRequested) {}

    /** Those that await review without an answer. nstar never approves these, nor rejects anyone. */
    public List<Unanswered> unanswered() {
        return sql.list(
                """
                select b.* from study s join study_submission b on b.study_id = s.id
                where s.id in (select subject from job where kind = 'study') and b.status = 'AWAITING_REVIEW'
                  and not exists (select from task where wave_id = s.wave_id and account_id = b.account_id and state = 'ANSWERED')
                order by 1""",
                row -> new Unanswered(
                        row.getString("provider_id"),
                        row.findInstant("review_by"),
                        row.getBoolean("return_requested")));
    }

    /** How long the latest participants of its survey and pool took, as a median, which is what the marketplace judges pay by. */
    OptionalInt usualMinutes(Study study) {
        List<Long> seconds = sql.ids("""
                select seconds_taken from (
                    select seconds_taken from study_submission b join study s on s.id = b.study_id
                    join wave w on w.id = s.wave_id
                    where s.pool_id = ? and w.survey_id = (select survey_id from wave where id = ?)
                      and b.status = 'APPROVED' and seconds_taken > 0 order by s.id desc limit ?) latest
                order by 1""", study.poolId(), study.waveId(), LATEST_TIMED);
        return seconds.size() < FEWEST_TIMED
                ? OptionalInt.empty()
                : OptionalInt.of((int) Math.ceil(seconds.get(seconds.size() / 2) / 60.0));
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
        if (answerer.isEmpty() && status == SubmissionStatus.AWAITING_REVIEW) {
            requestReturn(submission, "We received no forecast from you.");
        } else if (status == SubmissionStatus.AWAITING_REVIEW) {
            requireNotPaidAsBonus(study, answerer.get(), submission);
            marketplace.approve(submission.id());
            status = SubmissionStatus.APPROVED;
            note(study, submission, status);
        }
        if (status == SubmissionStatus.APPROVED) {
            QuarkusTransaction.requiringNew().run(() -> book(study, submission.id()));
        }
        return status;
    }

    private void requireNotPaidAsBonus(Study study, long accountId, Submission submission) {
        if (sql.exists("""
                select from task t join earning e on e.task_id = t.id join study_bonus p on p.earning_id = e.id
                where t.wave_id = ? and t.account_id = ? and e.kind = 'FEE' and p.state <> 'NOT_PAID'""", study.waveId(), accountId)) {
            requestReturn(submission, "You have already been paid the full reward, as a bonus.");
            throw new Failure(
                    "The submission " + submission.id() + " awaits review again, but its fee was sent as a bonus."
                            + " nstar has asked the participant to return it. If they do not, Prolific approves it"
                            + submission
                                    .approvedUnlessReviewedBy()
                                    .map(day -> " on " + LocalDate.ofInstant(day, ZoneOffset.UTC))
                                    .orElse("")
                            + ", and so pays twice.",
                    true);
        }
    }

    private void requestReturn(Submission submission, String reason) {
        if (!submission.returnRequested()
                && !sql.exists(
                        "select from study_submission where provider_id = ? and return_requested", submission.id())) {
            marketplace.requestReturn(submission.id(), reason);
            sql.update("update study_submission set return_requested = true where provider_id = ?", submission.id());
        }
    }

    /** Returns the participant's account, if they came as far as having one. */
    private Optional<Long> note(Study study, Submission submission, SubmissionStatus status) {
        Optional<Long> account = sql.one(
                """
                insert into study_submission as b (provider_id, study_id, status, seconds_taken, review_by, return_requested)
                values (:id, :studyId, :status, :seconds, :reviewBy, :returnRequested)
                on conflict (provider_id) do update
                set status = excluded.status, seconds_taken = excluded.seconds_taken, review_by = excluded.review_by,
                    return_requested = b.return_requested or excluded.return_requested
                returning account_id""",
                row -> row.findLong("account_id"),
                Params.of("id", submission.id())
                        .and("studyId", study.id())
                        .and("status", status)
                        .and("seconds", submission.timeTaken().map(Duration::toSeconds))
                        .and("reviewBy", submission.approvedUnlessReviewedBy())
                        .and("returnRequested", submission.returnRequested()));
        if (status == SubmissionStatus.ABANDONED) {
            account.ifPresent(id -> claims.withdraw(study.waveId(), id));
        }
        return account;
    }

    /** An approval pays the reward, whoever gave it and whether or not a fee was owed. */
    private void book(Study study, String submissionId) {
        Optional<Optional<Long>> unbooked = sql.first(
                "select account_id from study_submission where provider_id = ? and not booked for no key update",
                row -> row.findLong("account_id"),
                submissionId);
        if (unbooked.isEmpty()) {
            return;
        }
        // Someone who is paid before they respond must not earn a fee afterwards.
        unbooked.get().ifPresent(account -> claims.withdraw(study.waveId(), account));
        Optional<Earning> fee = unbooked.get()
                .flatMap(account -> sql.first(
                        "select * from earning where round_id = ? and account_id = ? and kind = 'FEE' for no key update",
                        Earning::read,
                        study.waveId(),
                        account));
        Earning.State state = fee.map(Earning::state).orElse(Earning.State.PAID);
        if (state == Earning.State.SENDING) {
            // Whether this pays twice is known once the bonus is.
            return;
        }
        if (state == Earning.State.OWED) {
            Earning owed = fee.orElseThrow();
            earnings.move(List.of(owed.id()), Earning.State.OWED, Earning.State.PAID, "approved at Prolific");
            earnings.chargeProviderFee(
                    List.of(owed.id()),
                    new Money(study.providerFee(), owed.amount().currency()),
                    "Prolific's fee");
            sql.update("update study_bonus set awaits_approval = false where earning_id = ?", owed.id());
        } else if (fee.isEmpty()
                || sql.exists(
                        "select from study_bonus where earning_id = ? and state = 'PAID'",
                        fee.get().id())) {
            bookUnearned(study, submissionId);
        }
        sql.update("update study_submission set booked = true where provider_id = ?", submissionId);
    }

    private void bookUnearned(Study study, String submissionId) {
        Task place = tasks.ofWave(study.waveId()).stream()
                .filter(task -> task.poolId() == study.poolId())
                .findFirst()
                .orElseThrow();
        Money cost = place.pay()
                .fee()
                .plus(new Money(study.providerFee(), place.pay().fee().currency()));
        earnings.chargeUnearned(place.id(), cost, "approved at Prolific with no fee owed");
        notices.toOperators(new Notice(
                "Prolific paid a submission that had earned nothing",
                "The submission " + submissionId
                        + " was approved at Prolific, though it had no answer or had been paid already. Its cost of "
                        + cost + " is booked as an overrun.",
                "/operator/prolific",
                true));
    }
}
