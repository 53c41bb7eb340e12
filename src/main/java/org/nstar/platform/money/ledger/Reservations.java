package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.money.fund.Funds;

/** Money held for tasks, from the decision until it is earned or given back. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Reservations {
    private final Sql sql;
    private final Budgets budgets;
    private final Ledger ledger;
    private final Funds funds;

    Reservations(Sql sql, Budgets budgets, Ledger ledger, Funds funds) {
        this.sql = sql;
        this.budgets = budgets;
        this.ledger = ledger;
        this.funds = funds;
    }

    /**
     * Holds an amount for each task, by its id. The caps are checked here, whatever the policy has decided.
     *
     * @throws Shortfall if others have drawn on a cap since the decision read it
     */
    public void reserve(Survey survey, long waveId, Instant opened, Map<Long, Money> tasks) {
        Fund fund = survey.fund();
        funds.lockDrawing(fund);
        Money total = tasks.values().stream().reduce(Money.zero(fund.currency()), Money::plus);
        Money available = budgets.available(fund, opened);
        if (total.compareTo(available) > 0) {
            throw new Shortfall(total, available);
        }
        List<Ledger.Entry> entries = tasks.entrySet().stream()
                .map(task -> new Ledger.Entry(
                        Book.BUDGET,
                        Book.RESERVED,
                        task.getValue(),
                        new Charge(task.getKey(), fund.id(), Charge.monthOf(opened)),
                        null,
                        "reserved"))
                .toList();
        sql.batch(
                """
                insert into reservation (task_id, wave_id, survey_id, fund_id, month, currency, held)
                values (:taskId, :waveId, :surveyId, :fundId, :month, :currency, :amount)""",
                entries,
                entry -> Params.of("taskId", entry.charge().taskId())
                        .and("waveId", waveId)
                        .and("surveyId", survey.id())
                        .and("fundId", fund.id())
                        .and("month", entry.charge().month())
                        .and("currency", fund.currency())
                        .and("amount", entry.amount()));
        ledger.post(entries);
        ledger.fold(fund);
    }

    /** In a fund of answers, a task that is answered uses up what it holds, and nobody is owed anything. */
    public void useUp(long taskId) {
        move(List.of(taskId), Book.PAID, "answered");
    }

    /** Gives whatever these tasks still hold back to the budget period that it came from. */
    public void release(List<Long> taskIds) {
        move(taskIds, Book.BUDGET, "released");
    }

    private void move(List<Long> taskIds, Book to, String memo) {
        ledger.post(sql.list(
                """
                with holding as (select * from reservation where task_id = any(?) and held > 0 order by task_id for no key update)
                update reservation r set held = 0 from holding h where r.task_id = h.task_id returning h.*""",
                row -> new Ledger.Entry(Book.RESERVED, to, row.getMoney("held"), Charge.read(row), null, memo),
                taskIds.stream().mapToLong(Long::longValue).toArray()));
    }

    public static final class Shortfall extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Shortfall(Money wanted, Money available) {
            super("Cannot reserve " + wanted + " with " + available + " left");
        }
    }
}
