package org.nstar.platform.money.payout;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.nstar.platform.db.Row;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;

/**
 * One transfer to one person, for some of their earnings.
 *
 * @param fee what the provider or the bank charged, once that is known
 * @param reason why it stands as it does, where there is something to say
 * @param detailsAtFault whether it failed for a reason that the person can mend
 * @param recalled whether an operator has asked for it back while it was unclaimed
 */
public record Payment(
        long id,
        long runId,
        long accountId,
        Method method,
        Money amount,
        State state,
        Optional<Money> fee,
        String reason,
        boolean detailsAtFault,
        boolean recalled,
        Instant changedAt) {
    static final String BY_OPERATOR = "On an operator's word";

    static final String PAGE = "/earnings/payouts";
    static final String SELECT = "select p.*, r.method from payment p join payout_run r on r.id = p.run_id ";

    static Payment read(Row row) {
        return new Payment(
                row.getLong("id"),
                row.getLong("run_id"),
                row.getLong("account_id"),
                row.getEnum("method", Method.class),
                row.getMoney("amount"),
                row.getEnum("state", State.class),
                row.findLong("fee").map(fee -> Money.of(fee, row.getString("currency"))),
                row.getString("reason"),
                row.getBoolean("details_at_fault"),
                row.getBoolean("recalled"),
                row.getInstant("changed_at"));
    }

    /** What a bank statement or the provider shows for it. */
    public String reference() {
        return "nstar-" + id;
    }

    /** Whether only an operator's word can say that it arrived. */
    public boolean canBeRuledPaid() {
        return state == State.UNKNOWN;
    }

    /** Where a provider can say what became of a payment, an operator may not. */
    public boolean canBeRuledUnpaid(PayoutRun run) {
        return state == State.UNKNOWN
                ? !run.isAboutToBeFound()
                : !method.hasProvider() && (state == State.SENT || state == State.PAID);
    }

    /** Whether an operator has said that it arrived, and the provider has not. */
    public boolean isPaidOnWord() {
        return state == State.PAID && method.hasProvider() && reason.equals(BY_OPERATOR);
    }

    /** Whether only an operator can say what it cost. */
    public boolean takesFeeOnWord() {
        return method.hasProvider() ? isPaidOnWord() : fee.isPresent();
    }

    public boolean canBeRecalled() {
        return state == State.UNCLAIMED && !recalled;
    }

    /** What is sent on top, to make an amount that the method takes. It is booked with the fee. */
    public Money rounding() {
        return method.payable(amount).minus(amount);
    }

    public enum State {
        /** In a run that awaits approval. */
        PROPOSED(Earning.State.OWED),
        /** Approved, and certainly not yet with the provider. */
        QUEUED(Earning.State.SENDING),
        /** The money may or may not have left. */
        UNKNOWN(Earning.State.SENDING),
        /** With the provider or the bank, which has not had its last word. */
        SENT(Earning.State.SENDING),
        /** It can still be claimed, so it is not owed again until the provider has given it back. */
        UNCLAIMED(Earning.State.SENDING),
        PAID(Earning.State.PAID),
        FAILED(Earning.State.OWED),
        RETURNED(Earning.State.OWED);

        private final Earning.State earnings;

        State(Earning.State earnings) {
            this.earnings = earnings;
        }

        Earning.State earnings() {
            return earnings;
        }

        public boolean isOnItsWay() {
            return earnings == Earning.State.SENDING;
        }

        Set<State> next() {
            return switch (this) {
                case PROPOSED -> Set.of(QUEUED, SENT, PAID);
                case QUEUED -> Set.of(UNKNOWN, FAILED);
                case UNKNOWN -> Set.of(QUEUED, SENT, UNCLAIMED, PAID, FAILED, RETURNED);
                case SENT -> Set.of(UNKNOWN, UNCLAIMED, PAID, FAILED, RETURNED);
                case UNCLAIMED -> Set.of(UNKNOWN, SENT, PAID, FAILED, RETURNED);
                // An operator can take back their word that it arrived.
                case PAID -> Set.of(RETURNED, UNKNOWN);
                // An operator took it for failed, and the provider paid it after all.
                case FAILED -> Set.of(PAID);
                case RETURNED -> Set.of();
            };
        }
    }
}
