package org.nstar.platform.money.payout;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.money.Money;

/** A service that pays people. It is called outside any transaction, and keeps no state but its login. */
public interface PayoutProvider {
    Method method();

    boolean isConfigured();

    /** For how long after its first use a reference is sure to stop a second payment. */
    Duration remembersFor();

    /** Sending a reference again must pay nothing more, and give the id of the first batch. */
    Answer send(String reference, List<Order> orders);

    /** Empty if the provider knows no such batch. Throws {@link Unavailable} where it does not say. */
    Optional<Batch> lookUp(String batchId);

    /** Takes an unclaimed payment back, and says how it then stands. Throws {@link Unavailable} if that fails. */
    Report cancel(String itemId);

    /** One payment to make. */
    record Order(String reference, Destination destination, Money amount) {}

    /** What came of sending. Every text is shown to operators, so it holds no secret and no personal data. */
    sealed interface Answer {}

    /** The provider has the batch, from this request or an earlier one. */
    record Accepted(String batchId) implements Answer {}

    /** This request paid nobody, and is not worth repeating. */
    record Refused(String why) implements Answer {}

    /** This request paid nobody, and may work later. */
    record Postponed(String why, Duration delay) implements Answer {}

    /** This request may have paid. */
    record Unanswered(String why) implements Answer {}

    /** What the provider says of a batch. One that is {@code denied} has paid nobody that it does not list as paid. */
    record Batch(String reference, boolean denied, boolean finished, List<Report> reports) {}

    /** What the provider says of one payment, and whether a failure lies with the person's account. */
    record Report(
            String reference,
            String itemId,
            Payment.State state,
            Optional<Money> fee,
            String reason,
            boolean detailsAtFault) {}

    /** The provider could not be asked, or did not say. */
    final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Duration delay;

        public Unavailable(String why, Duration delay) {
            super(why);
            this.delay = delay;
        }

        public String why() {
            return String.valueOf(getMessage());
        }

        /** How long the provider asked to be left alone. */
        public Duration delay() {
            return delay;
        }
    }
}
