package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.time.ProductClock;

/** The only writer of ledger entries, and of the commitments that sum them up. */
@ApplicationScoped
class Ledger {
    private final Sql sql;
    private final ProductClock clock;

    Ledger(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Entries of nothing are left out. */
    void post(List<Entry> entries) {
        Instant now = clock.now();
        List<Entry> real =
                entries.stream().filter(entry -> entry.amount().isPositive()).toList();
        sql.batch(
                """
                insert into ledger_entry (at, from_book, to_book, currency, amount, question_id, month, task_id, earning_id, memo)
                values (:now, :from, :to, :currency, :amount, :questionId, :month, :taskId, :earningId, :memo)""",
                real,
                entry -> Params.of("now", now)
                        .and("from", entry.from())
                        .and("to", entry.to())
                        .and("currency", entry.amount().currency())
                        .and("amount", entry.amount())
                        .and("questionId", entry.charge().questionId())
                        .and("month", entry.month(now))
                        .and("taskId", entry.charge().taskId())
                        .and("earningId", entry.earningId())
                        .and("memo", entry.memo()));
        sql.batch(
                """
                with change (question_id, month, currency, drawn, overrun) as (values (:questionId, :month, :currency, :drawn, :overrun)),
                     part as (insert into installation_commitment (currency, month, drawn, overrun)
                              select currency, month, drawn, overrun from change)
                insert into commitment as c select question_id, month, currency, greatest(drawn, 0), overrun from change
                on conflict (question_id, month)
                    do update set drawn = c.drawn + (select drawn from change), overrun = c.overrun + excluded.overrun""",
                Change.sum(real, now),
                change -> Params.of("questionId", change.of().questionId())
                        .and("month", change.of().month())
                        .and("currency", change.of().currency())
                        .and("drawn", change.drawn())
                        .and("overrun", change.overrun()));
    }

    /** Leaves the installation one row of commitment for each month. The budgets must be locked. */
    void fold() {
        sql.update("""
                with parts as (
                    delete from installation_commitment where (currency, month) in (
                        select currency, month from installation_commitment group by 1, 2 having count(*) > 1)
                    returning *)
                insert into installation_commitment (currency, month, drawn, overrun)
                select currency, month, sum(drawn), sum(overrun) from parts group by 1, 2""");
    }

    private record Commitment(long questionId, LocalDate month, Currency currency) {}

    private record Change(Commitment of, long drawn, long overrun) {
        /** One for each commitment that the entries touch, in the order in which their rows are locked. */
        static List<Change> sum(List<Entry> entries, Instant now) {
            Map<Commitment, Change> sums = new TreeMap<>(
                    Comparator.comparingLong(Commitment::questionId).thenComparing(Commitment::month));
            for (Entry entry : entries) {
                if (entry.drawn() != 0 || entry.overrun() != 0) {
                    Commitment of = new Commitment(
                            entry.charge().questionId(),
                            entry.month(now),
                            entry.amount().currency());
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

        private long drawn() {
            if (from == Book.BUDGET) {
                return amount.minor();
            }
            return to == Book.BUDGET ? -amount.minor() : 0;
        }

        private long overrun() {
            return from == Book.OVERRUN ? amount.minor() : 0;
        }
    }
}
