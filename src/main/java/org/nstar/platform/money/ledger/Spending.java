package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.time.ProductClock;

/** Reports on budgets for operators. */
@ApplicationScoped
public class Spending {
    private final Sql sql;
    private final ProductClock clock;

    Spending(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Each period from the fund's first budget until now. A budget for another length of time is scaled. */
    public List<Spent> byPeriod(Fund fund, Frequency per) {
        NavigableMap<Period, Money> budgets = new TreeMap<>();
        sql.list(
                        "select * from budget where fund_id = ? order by id",
                        row -> Map.entry(
                                containing(per, row.getInstant("set_at")),
                                scaled(row.getMoney("amount"), row.getEnum("per", Frequency.class), per)),
                        fund.id())
                .forEach(budget -> budgets.put(budget.getKey(), budget.getValue()));
        Map<Period, Money> costs = new HashMap<>();
        sql.list(
                        "select month, currency, drawn + overrun as cost from commitment where fund_id = ?",
                        row -> Map.entry(
                                Period.containing(per, LocalDate.parse(row.getString("month"))), row.getMoney("cost")),
                        fund.id())
                .forEach(month -> costs.merge(month.getKey(), month.getValue(), Money::plus));

        Money nothing = Money.zero(fund.currency());
        Money inForce = nothing;
        Period last = containing(per, clock.now());
        List<Spent> periods = new ArrayList<>();
        for (Period period = budgets.firstKey(); !period.isAfter(last); period = period.plus(1)) {
            inForce = budgets.getOrDefault(period, inForce);
            periods.add(new Spent(period, inForce, costs.getOrDefault(period, nothing)));
        }
        return periods;
    }

    /** An active question of each fund whose budget ran low in its current period. It may have been raised since. */
    public List<Long> warned() {
        String[] current = Stream.of(Frequency.values())
                .map(per -> containing(per, clock.now()).toString())
                .toArray(String[]::new);
        return sql.ids("""
                select min(q.id) from budget_warning w join survey s using (fund_id) join question q on q.survey_id = s.id
                where w.period = any (?) and q.state = 'ACTIVE' group by fund_id order by 1""", (Object) current);
    }

    /** The fees and bonuses that people have earned in a survey, paid or not. */
    public Money earnedIn(Survey survey) {
        return new Money(
                sql.queryLong(
                        "select sum(amount) from wave w join task t on t.wave_id = w.id join earning e on e.task_id = t.id where w.survey_id = ?",
                        survey.id()),
                survey.fund().currency());
    }

    /** What its waves have reserved or earned on the funds that it drew on before its present one. */
    public Money onEarlierFunds(Survey survey) {
        return new Money(
                sql.queryLong("""
                        select sum(held + (select coalesce(sum(amount), 0) from earning where task_id = r.task_id))
                        from wave w join reservation r on r.wave_id = w.id where w.survey_id = ? and r.fund_id <> ?""", survey.id(), survey.fund().id()),
                survey.fund().currency());
    }

    private static Money scaled(Money amount, Frequency from, Frequency to) {
        return new Money(amount.minor() * from.periodsPerYear() / to.periodsPerYear(), amount.currency());
    }

    private static Period containing(Frequency per, Instant instant) {
        return Period.containing(per, LocalDate.ofInstant(instant, ZoneOffset.UTC));
    }

    /** The cost is all that is reserved, owed or paid for the rounds that opened in the period. */
    public record Spent(Period period, Money budget, Money cost) {}
}
