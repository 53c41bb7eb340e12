package org.nstar.platform.fieldwork.task;

import java.time.Instant;
import java.util.Optional;
import org.nstar.platform.db.Row;
import org.nstar.platform.forecasting.question.Pay;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earnings;

/**
 * One paid place in a round. It passes from person to person until one answers.
 *
 * @param byProvider whether a provider such as Prolific finds and pays the person
 * @param accountId who holds it or has answered it
 * @param openToAllAt until then it goes by invitation only
 */
public record Task(
        long id,
        Offer offer,
        long poolId,
        boolean byProvider,
        Pay pay,
        State state,
        Optional<Long> accountId,
        Optional<Instant> heldUntil,
        Instant openToAllAt,
        boolean closed) {

    static final String SELECT = "select * from task t join offer using (round_id, places) ";

    /** The condition that, at an instant, an account (given twice) may take the task without an invitation. */
    static final String FREE_FOR = "state = 'OPEN' and not by_provider and open_to_all_at <= ?"
            + " and pool_id = any (array(select pool_id from eligible_forecaster where account_id = ?))"
            + " and round_id <> all (array(select round_id from insider where account_id = ?))";

    static Task read(Row row) {
        return new Task(
                row.getLong("id"),
                Offer.read(row),
                row.getLong("pool_id"),
                row.getBoolean("by_provider"),
                new Pay(row.getMoney("fee"), row.getMoney("bonus"), row.getDecimal("cut_percent")),
                row.getEnum("state", State.class),
                row.findLong("account_id"),
                row.findInstant("held_until"),
                row.getInstant("open_to_all_at"),
                row.getBoolean("closed"));
    }

    boolean takesAnswersAt(Instant now) {
        return !closed && now.isBefore(offer.closesAt());
    }

    Earnings.Payee payee(long account) {
        return new Earnings.Payee(id, account, pay, byProvider ? Earning.Payer.PROVIDER : Earning.Payer.OPERATOR);
    }

    public enum State {
        OPEN,
        INVITED,
        CLAIMED,
        ANSWERED,
        /** The round closed without an answer to it. */
        UNUSED
    }
}
