package org.nstar.platform.money.ledger;

import java.time.Instant;
import java.util.Set;
import org.nstar.platform.db.Row;
import org.nstar.platform.money.Money;

/**
 * A fee or a bonus that one forecaster has earned.
 *
 * @param roundId that earned a bonus; a fee has its wave's id, which is that of the wave's first round
 */
public record Earning(
        long id,
        long accountId,
        long taskId,
        long roundId,

        Kind kind,
        Money amount,
        Payer payer,
        State state,
        Instant earnedAt) {

    /** From a row of the table {@code earning}. */
    public static Earning read(Row row) {
        return new Earning(
                row.getLong("id"),
                row.getLong("account_id"),
                row.getLong("task_id"),
                row.getLong("round_id"),
                row.getEnum("kind", Kind.class),
                row.getMoney("amount"),
                row.getEnum("payer", Payer.class),
                row.getEnum("state", State.class),
                row.getInstant("earned_at"));
    }

    public enum Kind {
        FEE,
        BONUS
    }

    /** A provider such as Prolific pays its own participants, so their earnings never enter a payout run. */
    public enum Payer {
        OPERATOR,
        PROVIDER
    }

    public enum State {
        OWED(Book.OWED),
        SENDING(Book.SENDING),
        PAID(Book.PAID),
        /** Given back to the budget, since its owner has erased their account. Only an operator can make it owed again. */
        WRITTEN_OFF(Book.BUDGET);

        private final Book book;

        State(Book book) {
            this.book = book;
        }

        Book book() {
            return book;
        }

        /** A payment that fails or comes back is owed again. */
        Set<State> next() {
            return switch (this) {
                case OWED -> Set.of(SENDING, PAID);
                case SENDING -> Set.of(PAID, OWED);
                case PAID -> Set.of(OWED, SENDING);
                case WRITTEN_OFF -> Set.of();
            };
        }
    }
}
