package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;

/** The only writer of ledger entries, and of the commitments that sum them up. */
@ApplicationScoped
class Ledger {
    private final Sql sql;
    private final ProductClock clock;
    private final Funds funds;

    Ledger(Sql sql, ProductClock clock, Funds funds) {
        this.sql = sql;
        this.clock = clock;
        this.funds = funds;
    }

    /** Entries of nothing are left out. */
    void post(List<Entry> entries) {
        Instant now = clock.now();
        List<Entry> real =
                entries.stream().filter(entry -> entry.amount().isPositive()).toList();
        real.stream()
                .filter(entry -> entry.drawn() > 0 || entry.overrun() > 0)
                .map(Entry::fund)
                .distinct()
                .sorted(Comparator.comparingLong(Fund::id))
                .forEach(funds::lockDrawing);
        sql.batch(
                """
                insert into ledger_entry (at, from_book, to_book, currency, amount, fund_id, month, task_id, earning_id, memo)
                values (:now, :from, :to, :currency, :amount, :fundId, :month, :taskId, :earningId, :memo)""",
                real,
                entry -> Params.of("now", now)
                        .and("from", entry.from())
                        .and("to", entry.to())
                        .and("currency", entry.amount().currency())
                        .and("amount", entry.amount())
                        .and("fundId", entry.charge().fundId())
                        .and("month", entry.month(now))
                        .and("taskId", entry.charge().taskId())
                        .and("earningId", entry.earningId())
                        .and("memo", entry.memo()));
        sql.batch(
                """
                insert into commitment (fund_id, currency, month, drawn, overrun)
                values (:fundId, :currency, :month, :drawn, :overrun), (null, :currency, :month, :drawn, :overrun)""",
                Change.sum(real, now),
                change -> Params.of("fundId", change.of().fund().id())
                        .and("month", change.of().month())
                        .and("currency", change.of().fund().currency())
                        .and("drawn", change.drawn())
                        .and("overrun", change.overrun()));
    }

    /**
     * Takes an amount that these earnings have in a book back to where it came from, and to the month that bore it:
     * overruns first, then the budget.
     */
    void giveBack(long[] earningIds, Book book, Money amount, String memo) {
        List<Entry> drawn = sql.list(
                """
                select earning_id, task_id, fund_id, month, currency, 'OVERRUN' in (from_book, to_book) as was_overrun,
                    sum(case when to_book = :book then amount else -amount end) as amount
                from ledger_entry
                where earning_id = any(:ids) and :book in (from_book, to_book)
                  and array [from_book, to_book] && '{BUDGET, OVERRUN, RESERVED}'
                group by 1, 2, 3, 4, 5, 6 order by was_overrun desc, month desc, earning_id desc""",
                row -> new Entry(
                        book,
                        row.getBoolean("was_overrun") ? Book.OVERRUN : Book.BUDGET,
                        row.getMoney("amount"),
                        Charge.read(row),
                        row.getLong("earning_id"),
                        memo),
                Params.of("book", book).and("ids", earningIds));
        List<Entry> entries = new ArrayList<>();
        Money rest = amount;
        for (Entry most : drawn) {
            Money part = Collections.min(List.of(rest, most.amount()));
            entries.add(new Entry(book, most.to(), part, most.charge(), most.earningId(), memo));
            rest = rest.minus(part);
        }
        if (rest.isPositive()) {
            throw new IllegalStateException("The book " + book + " lacks " + rest + " of what is to be given back");
        }
        post(entries);
    }

    /** Leaves the fund and the installation one row of commitment for each month, but for those that others hold. */
    void fold(Fund fund) {
        sql.update("""
                with own as (select * from commitment where fund_id = :fundId or (fund_id is null and currency = :currency)),
                     several as (
                         select id from (select id, count(*) over (partition by fund_id, month) as parts from own) counted
                         where parts > 1),
                     parts as (
                         delete from commitment
                         where id in (select id from commitment where id in (table several) for update skip locked)
                         returning *)
                insert into commitment (fund_id, currency, month, drawn, overrun)
                select fund_id, currency, month, sum(drawn), sum(overrun) from parts group by 1, 2, 3""", Params.of("fundId", fund.id()).and("currency", fund.currency()));
    }

    private record Commitment(Fund fund, LocalDate month) {}

    private record Change(Commitment of, long drawn, long overrun) {
        /** One for each commitment that the entries touch. */
        static List<Change> sum(List<Entry> entries, Instant now) {
            Map<Commitment, Change> sums = new LinkedHashMap<>();
            for (Entry entry : entries) {
                if (entry.drawn() != 0 || entry.overrun() != 0) {
                    Commitment of = new Commitment(entry.fund(), entry.month(now));
                    sums.merge(of, new Change(of, entry.drawn(), entry.overrun()), Change::plus);
                }
            }
            return List.copyOf(sums.values());
        }

        private Change plus(Change other) {
            return new Change(of, drawn + other.drawn, overrun + other.overrun);
        }
    }

    record Entry(
            Book from,
            Book to,
            Money amount,
            Charge charge,
            @Nullable Long earningId,
            String memo) {
        /** An overrun falls in the month in which it arises, since its round's period may be long over. */
        private LocalDate month(Instant now) {
            return from == Book.OVERRUN ? Charge.monthOf(now) : charge.month();
        }

        private Fund fund() {
            return new Fund(charge.fundId(), amount.currency());
        }

        private long drawn() {
            if (from == Book.BUDGET) {
                return amount.minor();
            }
            return to == Book.BUDGET ? -amount.minor() : 0;
        }

        private long overrun() {
            if (from == Book.OVERRUN) {
                return amount.minor();
            }
            return to == Book.OVERRUN ? -amount.minor() : 0;
        }
    }
}
