package org.nstar.platform.fieldwork.task;

import java.time.Instant;
import java.util.Optional;
import org.nstar.platform.db.Row;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earnings;

/**
 * One person's form in a wave. It passes from person to person until one responds.
 *
 * @param rounds how many numbers it asks for
 * @param byProvider whether a provider such as Prolific finds and pays the person
 * @param accountId who holds it or has answered it
 * @param openToAllAt until then it goes by invitation only
 */
public record Task(
        long id,
        Wave wave,
        int rounds,
        long poolId,
        boolean byProvider,
        Pay pay,
        State state,
        Optional<Long> accountId,
        Optional<Instant> heldUntil,
        Instant openToAllAt,
        boolean closed) {

    static final String SELECT = "select t.*, " + Wave.COLUMNS + " from task t join wave w on w.id = t.wave_id ";

    /** The condition that, at {@code :now}, {@code :accountId} may take the task without an invitation. */
    static final String FREE_FOR = "state = 'OPEN' and not by_provider and open_to_all_at <= :now"
            + " and pool_id = any (array(select pool_id from eligible_forecaster where account_id = :accountId))"
            + " and wave_id <> all (array(select wave_id from insider where account_id = :accountId))";

    static Task read(Row row) {
        return new Task(
                row.getLong("id"),
                Wave.read(row),
                row.getInt("rounds"),
                row.getLong("pool_id"),
                row.getBoolean("by_provider"),
                new Pay(row.getMoney("fee"), row.getMoney("bonus"), row.getDecimal("cut_percent")),
                row.getEnum("state", State.class),
                row.findLong("account_id"),
                row.findInstant("held_until"),
                row.getInstant("open_to_all_at"),
                row.getBoolean("closed"));
    }

    boolean takesResponsesAt(Instant now) {
        return !closed && now.isBefore(wave.closesAt());
    }

    /** Where it is not, nothing that its holder sees mentions money. */
    public boolean isPaid() {
        return !pay.fee().currency().equals(Money.ANSWERS) && pay.reserve().isPositive();
    }

    /** The most that one of its rounds can earn. */
    public Money bonusPerRound() {
        return new Money(pay.bonus().minor() / rounds, pay.bonus().currency());
    }

    Earnings.Payee payee(long account) {
        return new Earnings.Payee(id, account, pay, byProvider ? Earning.Payer.PROVIDER : Earning.Payer.OPERATOR);
    }

    public enum State {
        OPEN,
        INVITED,
        CLAIMED,
        ANSWERED,
        /** The wave closed without an answer to it. */
        UNUSED
    }
}
