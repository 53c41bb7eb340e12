package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Currency;
import java.util.List;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Fund;

/** Where all the money that rounds have ever drawn now stands. */
@ApplicationScoped
public class Balances {
    private final Sql sql;

    Balances(Sql sql) {
        this.sql = sql;
    }

    /** Of its fund, with whatever else draws on that. */
    public Balance of(Question question) {
        return of(question.fund());
    }

    public Balance of(Fund fund) {
        return balance(
                "fund_id = :fundId",
                "fund_id = :fundId",
                Params.of("fundId", fund.id()).and("currency", fund.currency()));
    }

    public Balance ofInstallation(Currency currency) {
        return balance(
                "fund_id is null and currency = :currency", "currency = :currency", Params.of("currency", currency));
    }

    /** Every currency that has or had a budget. */
    public List<Currency> currencies() {
        return sql.list(
                "select distinct currency from budget where currency <> 'XXX' order by 1",
                row -> Currency.getInstance(row.getString("currency")));
    }

    private Balance balance(String commitments, String tasks, Params params) {
        return sql.one(
                """
                select :currency::text as currency, * from
                    (select coalesce(sum(drawn + overrun), 0) as total, coalesce(sum(overrun), 0) as overrun
                     from commitment where %1$s) c,
                    (select coalesce(sum(held), 0) as reserved from reservation where held > 0 and %2$s) r,
                    (select coalesce(sum(amount), 0) as owed from earning where state <> 'PAID' and %2$s) e""".formatted(commitments, tasks),
                row -> new Balance(
                        row.getMoney("reserved"),
                        row.getMoney("owed"),
                        row.getMoney("total").minus(row.getMoney("reserved")).minus(row.getMoney("owed")),
                        row.getMoney("overrun")),
                params);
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
