package org.nstar.platform.fieldwork.marketplace;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.money.Money;

/** A service that finds and pays participants. Every call may throw {@link Failure}, and none is made in a transaction. */
public interface Marketplace {
    String NOT_SET_UP =
            "Prolific is not set up, so nobody can be recruited there. Set NSTAR_PROLIFIC_TOKEN and NSTAR_PROLIFIC_CURRENCY.";

    boolean isSetUp();

    /** What the account has left to spend. It fails if the service keeps the account in another currency. */
    Money balance();

    /** What the places would cost in all, fees and tax included. */
    Money quote(Money reward, int places);

    /** Returns the draft's id. A draft costs nothing, so one that is lost to a time-out does no harm. */
    String createDraft(Listing listing);

    StudyStatus status(String studyId);

    void publish(String studyId);

    void stop(String studyId);

    List<Submission> submissions(String studyId);

    /** Empty if the service knows none by that id. */
    Optional<Submission> submission(String submissionId);

    /** Pays the reward. Safe to repeat. */
    void approve(String submissionId);

    /** Asks the participant to give the submission up. They need not, and it may yet be approved unreviewed. */
    void requestReturn(String submissionId, String reason);

    /** Pays nothing yet. Safe to repeat. */
    PreparedBonus prepareBonus(String studyId, String submissionId, Money amount);

    /** Not safe to repeat. The service pays some time after it has accepted this, if at all. */
    void payBonus(String bonusId);

    /** How many bonuses of just this amount the service has paid on the submission so far. */
    int bonusesPaid(String submissionId, Money amount);

    /** Where a participant goes to hand the code in. */
    String completionAddress(String code);

    record Listing(
            String name,
            String internalName,
            String description,
            String entryAddress,
            int places,
            int minutes,
            Money reward,
            String completionCode,
            Optional<String> filterSet) {}

    /**
     * One participant's place in a study.
     *
     * @param timeTaken from its start until they handed a code in
     * @param approvedUnlessReviewedBy when the service will approve and pay it by itself
     */
    record Submission(
            String id,
            String studyId,
            String participantId,
            SubmissionStatus status,
            Optional<Duration> timeTaken,
            Optional<Instant> approvedUnlessReviewedBy,
            boolean returnRequested) {}

    record PreparedBonus(String id, Money fee) {}

    enum StudyStatus {
        DRAFT,
        RUNNING,
        ENDED
    }

    enum SubmissionStatus {
        WORKING,
        AWAITING_REVIEW,
        APPROVED,
        /** Returned or timed out: the service has given the place to someone else. */
        ABANDONED,
        /** Someone at the service has ruled on it otherwise, as by rejecting it. */
        OTHER
    }

    /** A call failed. The message is for operators. */
    final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final boolean refused;

        public Failure(String message, boolean refused) {
            super(message);
            this.refused = refused;
        }

        /** Whether the service certainly did not act. */
        public boolean refused() {
            return refused;
        }
    }
}
