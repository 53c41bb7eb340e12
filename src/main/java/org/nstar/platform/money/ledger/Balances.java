package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Currency;
import java.util.List;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;

/** Where all the money that rounds have ever drawn now stands. */
@ApplicationScoped
public class Balances {
    private final Sql sql;

    Balances(Sql sql) {
        this.sql = sql;
    }

    public Balance of(Question question) {
        return balance("commitment", "question_id = ?", question.id(), question.currency());
    }

    public Balance ofInstallation(Currency currency) {
        return balance("installation_commitment", "currency = ?", currency, currency);
    }

    /** Every currency that has or had a budget. */
    public List<Currency> currencies() {
        return sql.list(
                "select distinct currency from budget order by 1",
                row -> Currency.getInstance(row.getString("currency")));
    }

    private Balance balance(String commitments, String which, Object owner, Currency currency) {
        return sql.one(
                "select ?::text as currency, * from "
                        + "(select coalesce(sum(drawn + overrun), 0) as total, coalesce(sum(overrun), 0) as overrun from "
                        + commitments + " where " + which + ") c, "
                        + "(select coalesce(sum(held), 0) as reserved from reservation where held > 0 and " + which
                        + ") r, "
                        + "(select coalesce(sum(amount), 0) as owed from earning where state <> 'PAID' and " + which
                        + ") e",
                row -> new Balance(
                        row.getMoney("reserved"),
                        row.getMoney("owed"),
                        row.getMoney("total").minus(row.getMoney("reserved")).minus(row.getMoney("owed")),
                        row.getMoney("overrun")),
                currency,
                owner,
                owner,
                owner);
    }

    /**
     * Money by where it stands.
     *
     * @param owed including payments that are on their way
     * @param paid to forecasters and to providers
     * @param overrun the part of owed and paid that no reservation covered
     */
    public record Balance(Money reserved, Money owed, Money paid, Money overrun) {}
}
