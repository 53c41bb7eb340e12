package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.db.Sql;

/** A person's earnings. They name nobody, and the books must keep them. */
@ApplicationScoped
class EarningData implements PersonalData {
    private final Sql sql;

    EarningData(Sql sql) {
        this.sql = sql;
    }

    @Override
    public String section() {
        return "earnings";
    }

    @Override
    public Object download(long accountId) {
        return sql.list("select * from earning where account_id = ? order by id", Earning::read, accountId);
    }

    @Override
    public Optional<String> erasureWarning(long accountId) {
        List<String> owed = sql.list(
                "select currency, sum(amount) as owed from earning where account_id = ? and state in ('OWED', 'SENDING') group by 1 order by 1",
                row -> row.getMoney("owed").in(Messages.language()),
                accountId);
        return owed.isEmpty()
                ? Optional.empty()
                : Optional.of(Messages.say(
                        "eraseWhileOwed",
                        owed.stream()
                                .reduce((one, other) -> Messages.say("both", one, other))
                                .orElseThrow()));
    }

    @Override
    public void erase(long accountId) {
        // What is owed stays owed in the books, to an account that no longer says who it was.
    }
}
