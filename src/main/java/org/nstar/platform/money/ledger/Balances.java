package org.nstar.platform.money.ledger;

import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Fund;

/** The one place that says what is reserved, owed, on its way and paid, of all that rounds have ever drawn. */
@Singleton
public class Balances {
    private final Sql sql;

    public Balances(Sql sql) {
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
        return sql.one("""
                select :currency::text as currency, * from
                    (select coalesce(sum(drawn + overrun), 0) as total, coalesce(sum(overrun), 0) as overrun
                     from commitment where %1$s) c,
                    (select coalesce(sum(held), 0) as held from reservation where held > 0 and %2$s) r,
                    (select coalesce(sum(cut), 0) as set_aside from earning where cut > 0 and %2$s) s,
                    (select coalesce(sum(amount) filter (where state = 'OWED'), 0) as owed,
                        coalesce(sum(amount) filter (where state = 'SENDING'), 0) as sending
                     from earning where state <> 'PAID' and %2$s) e""".formatted(commitments, tasks), Balance::read, params);
    }

    /**
     * Money by where it stands. The first four add up to {@link #total}.
     *
     * @param reserved for open tasks, for bonuses to come, and for fees that providers have yet to charge
     * @param owed earned, and in no approved payment
     * @param sending approved or sent, and not known to have arrived
     * @param paid what has left: to people, and to providers and banks
     * @param setAside the part of reserved that is for the fees on what has been earned
     * @param overrun the part of the total that no reservation covered
     */
    public record Balance(Money reserved, Money owed, Money sending, Money paid, Money setAside, Money overrun) {
        private static Balance read(Row row) {
            Money reserved = row.getMoney("held").plus(row.getMoney("set_aside"));
            Money owed = row.getMoney("owed");
            Money sending = row.getMoney("sending");
            Money paid = row.getMoney("total").minus(reserved).minus(owed).minus(sending);
            return new Balance(reserved, owed, sending, paid, row.getMoney("set_aside"), row.getMoney("overrun"));
        }

        public Money total() {
            return reserved.plus(owed).plus(sending).plus(paid);
        }
    }
}
