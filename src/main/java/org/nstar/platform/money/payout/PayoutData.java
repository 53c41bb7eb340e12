package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** A person's payout details and payments. The payments outlive an erasure, but not where they went. */
@ApplicationScoped
class PayoutData implements PersonalData {
    private final Sql sql;
    private final Destinations destinations;
    private final Statements statements;

    PayoutData(Sql sql, Destinations destinations, Statements statements) {
        this.sql = sql;
        this.destinations = destinations;
        this.statements = statements;
    }

    record Section(Optional<Destination> details, List<Statements.Statement> payments) {}

    @Override
    public String section() {
        return "payouts";
    }

    @Override
    public Object download(long accountId) {
        return new Section(destinations.of(accountId), statements.all(accountId));
    }

    @Override
    public void erase(long accountId) {
        // This comes first: it waits for an approval that is under way, whose payment the check then sees.
        sql.update("delete from payout_details where account_id = ?", accountId);
        if (sql.exists(
                "select from payment where account_id = ? and state in ('QUEUED', 'UNKNOWN', 'SENT', 'UNCLAIMED')",
                accountId)) {
            throw Refusal.conflict(Messages.say("eraseWhilePaying"));
        }
        sql.update("update payment set destination = null where account_id = ?", accountId);
    }
}
