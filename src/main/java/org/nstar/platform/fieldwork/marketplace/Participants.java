package org.nstar.platform.fieldwork.marketplace;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.format.Messages;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Submission;
import org.nstar.platform.fieldwork.marketplace.Marketplace.SubmissionStatus;
import org.nstar.platform.fieldwork.task.Claims;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.trail.Actor;

/** Lets a marketplace's participants in, on its word alone, and sends them back with their code. */
@ApplicationScoped
public class Participants {
    private final Sql sql;
    private final Marketplace marketplace;
    private final Submissions submissions;
    private final Accounts accounts;
    private final Pools pools;
    private final Consents consents;
    private final Claims claims;

    Participants(
            Sql sql,
            Marketplace marketplace,
            Submissions submissions,
            Accounts accounts,
            Pools pools,
            Consents consents,
            Claims claims) {
        this.sql = sql;
        this.marketplace = marketplace;
        this.submissions = submissions;
        this.accounts = accounts;
        this.pools = pools;
        this.consents = consents;
        this.claims = claims;
    }

    /** Checks the arrival with the marketplace, records consent and holds a place. Coming again finds the same place. */
    public Admitted admit(Arrival arrival, int consentVersion, Sharing sharing) {
        if (!arrival.isWellFormed()) {
            throw unknown();
        }
        Study study = sql.first(Study.SELECT + "where s.provider_id = ?", Study::read, arrival.studyId())
                .orElseThrow(Participants::unknown);
        try {
            Submission submission = marketplace
                    .submission(arrival.submissionId())
                    .filter(found -> found.studyId().equals(arrival.studyId())
                            && found.participantId().equals(arrival.participantId()))
                    .orElseThrow(Participants::unknown);
            if (submission.status() != SubmissionStatus.WORKING) {
                throw Refusal.conflict(Messages.say("prolificEnded"));
            }
            if (!sql.exists(
                    "select from task where wave_id = ? and pool_id = ? and state = 'OPEN' limit 1",
                    study.waveId(),
                    study.poolId())) {
                // Prolific sends a replacement sooner than nstar would notice that someone has left.
                submissions.refresh(study);
            }
        } catch (Failure failure) {
            throw Refusal.conflict(Messages.say("prolificAway"));
        }
        return QuarkusTransaction.requiringNew().call(() -> seat(study, arrival, consentVersion, sharing));
    }

    /** Only for someone who has answered. */
    public Completion completion(long waveId, long accountId) {
        return sql.first(
                        "select completion_code from study s join task using (wave_id, pool_id) where wave_id = ? and account_id = ? and state = 'ANSWERED'",
                        row -> row.getString("completion_code"),
                        waveId,
                        accountId)
                .map(code -> new Completion(code, marketplace.completionAddress(code)))
                .orElseThrow(() -> Refusal.notFound("answer of yours"));
    }

    private Admitted seat(Study study, Arrival arrival, int consentVersion, Sharing sharing) {
        Person person = accounts.external("prolific", arrival.participantId());
        pools.add(Actor.SYSTEM, study.poolId(), person.id());
        consents.give(person.id(), consentVersion);
        consents.share(person.id(), sharing);
        claims.claimThroughProvider(study.waveId(), study.poolId(), person.id());
        // One answer would get both submissions paid, be they in one study of the round or in two.
        if (sql.exists("""
                select from study_submission b join study s on s.id = b.study_id
                where s.wave_id = ? and b.account_id = ? and b.provider_id <> ?""", study.waveId(), person.id(), arrival.submissionId())) {
            throw Refusal.conflict(Messages.say("prolificTwice"));
        }
        sql.update("""
                insert into study_submission (provider_id, study_id, account_id, status) values (?, ?, ?, 'WORKING')
                on conflict (provider_id) do update set account_id = excluded.account_id""", arrival.submissionId(), study.id(), person.id());
        return new Admitted(person, study.waveId());
    }

    private static Refusal unknown() {
        return Refusal.forbidden(Messages.say("prolificUnknown"));
    }

    /** The three ids in the address by which someone came. */
    public record Arrival(String participantId, String studyId, String submissionId) {
        boolean isWellFormed() {
            return (participantId + " " + studyId + " " + submissionId).matches("\\w{1,64} \\w{1,64} \\w{1,64}");
        }
    }

    public record Admitted(Person person, long waveId) {}

    public record Completion(String code, String address) {}
}
