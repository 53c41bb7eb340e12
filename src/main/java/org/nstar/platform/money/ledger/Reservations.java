package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budgets;

/** Money held for tasks, from the decision until it is earned or given back. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Reservations {
    private final Sql sql;
    private final Budgets budgets;
    private final Ledger ledger;

    Reservations(Sql sql, Budgets budgets, Ledger ledger) {
        this.sql = sql;
        this.budgets = budgets;
        this.ledger = ledger;
    }

    /** Holds an amount for each task, by its id. The cap is checked here, whatever the policy has decided. */
    public void reserve(Question question, long roundId, Instant opened, Map<Long, Money> tasks) {
        budgets.lock();
        Money total = tasks.values().stream().reduce(Money.zero(question.currency()), Money::plus);
        Money available = budgets.available(question, opened);
        if (total.compareTo(available) > 0) {
            throw new IllegalStateException("Cannot reserve " + total + " with " + available + " left");
        }
        List<Ledger.Entry> entries = tasks.entrySet().stream()
                .map(task -> new Ledger.Entry(
                        Book.BUDGET,
                        Book.RESERVED,
                        task.getValue(),
                        new Charge(task.getKey(), question.id(), Charge.monthOf(opened)),
                        null,
                        "reserved"))
                .toList();
        sql.batch(
                "insert into reservation values (:taskId, :roundId, :questionId, :month, :currency, :amount)",
                entries,
                entry -> Params.of("taskId", entry.charge().taskId())
                        .and("roundId", roundId)
                        .and("questionId", question.id())
                        .and("month", entry.charge().month())
                        .and("currency", question.currency())
                        .and("amount", entry.amount()));
        ledger.post(entries);
        ledger.fold();
    }

    /** Gives whatever these tasks still hold back to the budget period that it came from. */
    public void release(List<Long> taskIds) {
        ledger.post(sql.list(
                """
                with holding as (select * from reservation where task_id = any(?) and held > 0 order by task_id for no key update)
                update reservation r set held = 0 from holding h where r.task_id = h.task_id returning h.*""",
                row -> new Ledger.Entry(
                        Book.RESERVED, Book.BUDGET, row.getMoney("held"), Charge.read(row), null, "released"),
                taskIds.stream().mapToLong(Long::longValue).toArray()));
    }
}
