package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collections;
import java.util.List;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.money.ledger.Spending;
import org.nstar.platform.time.ProductClock;

/**
 * The one place that says what was saved: money that was there, and that the policy chose not to spend. A decision saves
 * the cost of the further people, up to N_max, that its budget would have paid for. Money that is carried forward is there
 * for several decisions, so the sum is never more than the budget has left unspent.
 */
@ApplicationScoped
public class Savings {
    /** People are hired by the item, so one of its rounds stands for all. A withdrawn one gives way to its replacement. */
    private static final String DECISIONS = """
            select distinct on (wave_id, series_id) r.id, n, decision, available
            from round r join wave w on w.id = r.wave_id join survey s on s.id = w.survey_id
            join round_input i on i.round_id = r.id
            where s.fund_id = :fundId and not r.withdrawn order by wave_id, series_id, r.id""";

    private final Sql sql;
    private final RoundInputs inputs;
    private final Budgets budgets;
    private final Spending spending;
    private final ProductClock clock;

    Savings(Sql sql, RoundInputs inputs, Budgets budgets, Spending spending, ProductClock clock) {
        this.sql = sql;
        this.inputs = inputs;
        this.budgets = budgets;
        this.spending = spending;
        this.clock = clock;
    }

    public Saving of(Fund fund) {
        Params params = Params.of("fundId", fund.id());
        List<Long> older = sql.ids("select id from (" + DECISIONS + ") d where available is null", params);
        long[] available = older.stream()
                .mapToLong(id -> inputs.policyInput(id).allowance().available())
                .toArray();
        Money unspent = unspent(fund);
        // Every task counts at its full reserve, so that a place that nobody took is not called a saving.
        return sql.one(
                """
                select count(*) as rounds, count(*) filter (where n > 0) as hiring,
                    coalesce(sum(greatest(0, affordable - (decision -> 'curve' -> n ->> 'cost')::bigint))
                        filter (where decision ->> 'ground' not in ('BUDGET', 'CAPACITY')), 0) as forgone
                from (%s) d
                left join unnest(:older, :available) older (id, available) using (id)
                cross join lateral (
                    select max(cost) from jsonb_to_recordset(decision -> 'curve') option (cost bigint)
                    where cost <= coalesce(d.available, older.available)) most (affordable)""".formatted(DECISIONS),
                row -> new Saving(
                        row.getInt("rounds"),
                        row.getInt("hiring"),
                        Collections.min(List.of(unspent, new Money(row.getLong("forgone"), fund.currency())))),
                params.and("older", older.stream().mapToLong(Long::longValue).toArray())
                        .and("available", available));
    }

    private Money unspent(Fund fund) {
        Money nothing = Money.zero(fund.currency());
        Money unspent = spending
                .byPeriod(fund, budgets.balance(fund, clock.now()).budget().per())
                .stream()
                .map(period -> period.budget().minus(period.cost()))
                .reduce(nothing, Money::plus);
        return unspent.isPositive() ? unspent : nothing;
    }

    public record Saving(int rounds, int hiringRounds, Money saved) {}
}
