package org.nstar.platform.fieldwork.marketplace;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.money.Money;

/** A service that finds and pays participants. Every call may throw {@link Failure}, and none is made in a transaction. */
public interface Marketplace {
    /** The currency of the operator's account there; empty until the service has been set up. */
    Optional<Currency> currency();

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

    /** Pays nothing yet. Safe to repeat. */
    PreparedBonus prepareBonus(String studyId, String submissionId, Money amount);

    /** Not safe to repeat, and the service cannot say afterwards whether it paid. */
    void payBonus(String bonusId);

    /** Where a participant goes to hand the code in. */
    String completionAddress(String code);

    record Listing(
            String name,
            String internalName,
            String description,
            String entryAddress,
            int places,
            Money reward,
            String completionCode) {}

    record Submission(String id, String studyId, String participantId, SubmissionStatus status) {}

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
