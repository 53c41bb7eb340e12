package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Duration;
import java.util.List;
import org.nstar.engine.Words;
import org.nstar.platform.db.Sql;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.money.Money;

/** The part of what is owed that the operator has to pay out, from running totals. What a recruiting service pays is not counted. */
@ApplicationScoped
public class Debts {
    /** Counting people reads their earnings, so it stops one past this. */
    private static final int PEOPLE_COUNTED = 100;

    private final Sql sql;

    Debts(Sql sql) {
        this.sql = sql;
    }

    /** One for each currency in which anything was ever earned. */
    public List<Total> totals() {
        return sql.list("""
                select currency, coalesce(sum(amount) filter (where state = 'OWED'), 0) as owed,
                       (select count(*) from (
                            select distinct account_id from earning
                            where currency = d.currency and state = 'OWED' and payer = 'OPERATOR'
                            order by account_id limit ?) few) as people
                from debt d group by currency order by currency""", row -> new Total(row.getMoney("owed"), row.getInt("people")), PEOPLE_COUNTED + 1);
    }

    @Produces
    Worker worker(Jobs jobs) {
        Duration minute = Duration.ofMinutes(1);
        return new Worker("debts", minute, () -> jobs.every(minute, JobKind.named("debts"), this::fold));
    }

    /** Keeps the parts few. It changes no total. */
    void fold() {
        sql.update("""
                with parts as (
                    delete from debt
                    where (currency, state) in (select currency, state from debt group by 1, 2 having count(*) > 1)
                    returning *)
                insert into debt select currency, state, sum(amount) from parts group by 1, 2""");
    }

    public record Total(Money owed, int peopleCounted) {
        /** To whom it is owed, as in {@code 3 people}. */
        public String people() {
            if (peopleCounted > PEOPLE_COUNTED) {
                return "more than " + PEOPLE_COUNTED + " people";
            }
            return peopleCounted == 0 ? "nobody" : Words.people(peopleCounted);
        }
    }
}
