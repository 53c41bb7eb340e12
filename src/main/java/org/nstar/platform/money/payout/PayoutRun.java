package org.nstar.platform.money.payout;

import java.time.Instant;
import java.util.Optional;
import org.nstar.platform.db.Row;
import org.nstar.platform.money.Money;

/**
 * Payments in one currency and by one method, approved together.
 *
 * @param reference what the provider knows it by
 * @param batchId the provider's own id, once it has accepted the run
 * @param followed whether nstar will ask the provider about it again
 * @param problem what went wrong in the last exchange with the provider
 */
public record PayoutRun(
        long id,
        String reference,
        Method method,
        State state,
        int payments,
        Money total,
        Money paid,
        Money fees,
        String note,
        Instant preparedAt,
        Optional<Instant> approvedAt,
        Optional<String> batchId,
        boolean batchIsTyped,
        boolean followed,
        Optional<String> problem) {

    static final String SELECT = """
            select r.*, p.*, j.problem, j.due_at is not null as followed
            from payout_run r left join job j on j.kind = 'payout' and j.subject = r.id, lateral (
                select count(*) as payments, sum(amount) as total, coalesce(sum(fee), 0) as fees,
                       coalesce(sum(amount) filter (where state = 'PAID'), 0) as paid,
                       case when bool_or(state = 'PROPOSED') then 'PROPOSED'
                            when bool_or(state = 'UNKNOWN') then 'UNKNOWN'
                            when bool_or(state = 'QUEUED') then 'QUEUED'
                            when bool_or(state in ('SENT', 'UNCLAIMED')) then 'SENT'
                            else 'FINISHED' end as state
                from payment where run_id = r.id) p
            """;

    /** It follows from the states of the payments. */
    public enum State {
        PROPOSED,
        QUEUED,
        UNKNOWN,
        SENT,
        FINISHED
    }

    static PayoutRun read(Row row) {
        return new PayoutRun(
                row.getLong("id"),
                row.getString("reference"),
                row.getEnum("method", Method.class),
                row.getEnum("state", State.class),
                row.getInt("payments"),
                row.getMoney("total"),
                row.getMoney("paid"),
                row.getMoney("fees"),
                row.getString("note"),
                row.getInstant("prepared_at"),
                row.findInstant("approved_at"),
                row.findString("batch_id"),
                row.getBoolean("batch_is_typed"),
                row.getBoolean("followed"),
                row.findString("problem"));
    }

    /** Whether it fits what is known to say that none of its open payments was made, or will be. */
    public boolean canBeCancelled() {
        return switch (state) {
            case QUEUED -> true;
            case UNKNOWN -> !isWithProvider() && !paid.isPositive();
            case SENT -> method == Method.BANK;
            case PROPOSED, FINISHED -> false;
        };
    }

    /** A sentence, if a fee for each payment is so high beside them that it may be a slip. */
    public Optional<String> doubtAbout(Money feeForEach) {
        Money average = new Money(total.minor() / payments, total.currency());
        return feeForEach.times(2).compareTo(average) > 0
                ? Optional.of("A fee of " + feeForEach + " for each transfer is high: "
                        + (payments == 1 ? "the transfer is " : "the average transfer is ") + average + ".")
                : Optional.empty();
    }

    /** Whether the provider has said that it has the run. */
    public boolean isWithProvider() {
        return batchId.isPresent() && !batchIsTyped;
    }

    /** One payment has arrived, so the provider has the run, and will say what became of the others. */
    public boolean isAboutToBeFound() {
        return followed && !isWithProvider() && paid.isPositive();
    }

    static String subject(long id) {
        return "payout-run:" + id;
    }
}
