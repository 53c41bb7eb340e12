package org.nstar.platform.audit;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.BudgetHistory;

/** Replays budget changes and the ledger in their order, to see that each reservation fitted when it was made. */
final class BudgetReplay implements Check {
    @Override
    public String promise() {
        return StoredChecks.NEVER_OVER;
    }

    @Override
    public String claim() {
        return "Every reservation fitted its fund's budget and the installation's";
    }

    @Override
    public List<String> breaches(Sql sql) {
        Books books = new Books();
        List<Step> steps = new ArrayList<>(sql.list("""
                select min(l.id) as id, t.wave_id, l.fund_id, l.month, l.currency, l.from_book, l.to_book, w.opened_at, sum(l.amount) as amount
                from ledger_entry l join task t on t.id = l.task_id join wave w on w.id = t.wave_id
                where l.from_book in ('BUDGET', 'OVERRUN') or l.to_book in ('BUDGET', 'OVERRUN')
                group by t.wave_id, l.fund_id, l.month, l.currency, l.from_book, l.to_book, w.opened_at,
                         case when l.from_book <> 'BUDGET' then l.id end""", row -> {
            Movement movement = new Movement(
                    row.getLong("wave_id"),
                    row.getLong("fund_id"),
                    row.getInstant("opened_at"),
                    LocalDate.parse(row.getString("month")),
                    row.getString("from_book"),
                    row.getString("to_book"),
                    row.getMoney("amount"));
            return new Step(row.getLong("id"), () -> books.apply(movement));
        }));
        steps.addAll(sql.list("select * from budget order by id", row -> {
            BudgetHistory history =
                    books.of(row.findLong("fund_id").map(Object::toString).orElse(row.getString("currency")));
            BudgetHistory.Change change = BudgetHistory.Change.read(row);
            return new Step(row.getLong("after_entry"), () -> history.add(change));
        }));
        // The sort is stable, so a change stays behind the entry that it followed.
        steps.sort(Comparator.comparingLong(Step::entry));
        steps.forEach(step -> step.action().run());
        return books.breaches;
    }

    private record Step(long entry, Runnable action) {}

    private record Movement(
            long waveId, long fundId, Instant opened, LocalDate month, String from, String to, Money amount) {}

    private static final class Books {
        private final Map<String, BudgetHistory> histories = new HashMap<>();
        private final List<String> breaches = new ArrayList<>();

        /** A fund's by its id, and the installation's by its currency. */
        BudgetHistory of(String owner) {
            return histories.computeIfAbsent(owner, key -> new BudgetHistory());
        }

        void apply(Movement movement) {
            long amount = movement.amount().minor();
            for (BudgetHistory history : List.of(
                    of(Long.toString(movement.fundId())),
                    of(movement.amount().currency().toString()))) {
                switch (movement.from()) {
                    case "BUDGET" -> {
                        history.balanceAt(movement.opened())
                                .filter(budgetBalance -> budgetBalance.left().compareTo(movement.amount()) < 0)
                                .ifPresent(budgetBalance -> breaches.add("wave " + movement.waveId() + " reserved "
                                        + movement.amount() + " with " + budgetBalance.left() + " left"));
                        history.add(movement.month(), amount, 0);
                    }
                    case "OVERRUN" -> history.add(movement.month(), 0, amount);
                    default -> {
                        boolean wasOverrun = movement.to().equals("OVERRUN");
                        history.add(movement.month(), wasOverrun ? 0 : -amount, wasOverrun ? -amount : 0);
                    }
                }
            }
        }
    }
}
