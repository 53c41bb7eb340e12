package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;

/** Compares what a question's decisions cost with asking N_max people in every round. */
@ApplicationScoped
public class Savings {
    private final Sql sql;

    Savings(Sql sql) {
        this.sql = sql;
    }

    public Saving of(Question question) {
        return sql.one(
                """
                select ?::text as currency, count(*) as rounds, count(*) filter (where n > 0) as hiring,
                       coalesce(sum((decision -> 'curve' -> n ->> 'cost')::bigint), 0) as chosen,
                       coalesce(sum((decision -> 'curve' -> -1 ->> 'cost')::bigint), 0) as everyone
                from round where question_id = ? and decided_at is not null""",
                row -> new Saving(
                        row.getInt("rounds"), row.getInt("hiring"), row.getMoney("chosen"), row.getMoney("everyone")),
                question.currency(),
                question.id());
    }

    /** Both costs count every task at its full reserve, so that a place nobody took is not called a saving. */
    public record Saving(int rounds, int hiringRounds, Money chosen, Money everyone) {
        public Money saved() {
            return everyone.minus(chosen);
        }
    }
}
