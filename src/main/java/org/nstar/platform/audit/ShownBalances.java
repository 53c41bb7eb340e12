package org.nstar.platform.audit;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.money.ledger.Balances;

/** Compares the figures that pages show, which come from running totals, with the sums of the ledger's own entries. */
final class ShownBalances implements Check {
    @Override
    public String promise() {
        return StoredChecks.ONCE;
    }

    @Override
    public String claim() {
        return "Reserved, owed, on its way and paid are shown as the ledger has them";
    }

    @Override
    public List<String> breaches(Sql sql) {
        record Books(Optional<Long> fundId, List<Money> sums) {}
        Balances balances = new Balances(sql);
        // What is set aside for a provider stands in its book, but has not left.
        return sql
                .list(
                        """
                select currency, fund_id,
                    coalesce(sum(amount) filter (where book = 'RESERVED'), 0) as reserved,
                    coalesce(sum(amount) filter (where book = 'OWED'), 0) as owed,
                    coalesce(sum(amount) filter (where book = 'SENDING'), 0) as sending,
                    coalesce(sum(amount) filter (where book in ('PAID', 'PROVIDER')), 0) as paid
                from (select currency, fund_id, to_book as book, amount from ledger_entry
                      union all select currency, fund_id, from_book, -amount from ledger_entry
                      union all select currency, fund_id, 'RESERVED', cut from earning where cut > 0
                      union all select currency, fund_id, 'PROVIDER', -cut from earning where cut > 0) sides
                group by currency, rollup (fund_id)""",
                        row -> new Books(
                                row.findLong("fund_id"),
                                Stream.of("reserved", "owed", "sending", "paid")
                                        .map(row::getMoney)
                                        .toList()))
                .stream()
                .flatMap(books -> {
                    Currency currency = books.sums().get(0).currency();
                    Balances.Balance shown = books.fundId()
                            .map(id -> balances.of(new Fund(id, currency)))
                            .orElseGet(() -> balances.ofInstallation(currency));
                    List<Money> figures = List.of(shown.reserved(), shown.owed(), shown.sending(), shown.paid());
                    return figures.equals(books.sums())
                            ? Stream.<String>empty()
                            : Stream.of(books.fundId().map(id -> "fund " + id).orElse("all in " + currency) + " shows "
                                    + figures + " for " + books.sums());
                })
                .toList();
    }
}
