package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;

/** What one forecaster has earned, and in which rounds. */
@ApplicationScoped
public class OwnEarnings {
    private final Sql sql;

    OwnEarnings(Sql sql) {
        this.sql = sql;
    }

    /** One for each currency. */
    public List<Totals> totals(long accountId) {
        return sql.list(
                """
                select currency, sum(amount) as earned,
                       coalesce(sum(amount) filter (where state = 'OWED'), 0) as owed,
                       coalesce(sum(amount) filter (where state = 'SENDING'), 0) as sending,
                       coalesce(sum(amount) filter (where state = 'PAID'), 0) as paid
                from earning where account_id = ? group by currency order by currency""",
                row -> new Totals(
                        row.getMoney("earned"), row.getMoney("owed"), row.getMoney("sending"), row.getMoney("paid")),
                accountId);
    }

    /** Oldest first. */
    public List<Money> bonusesIn(long accountId, long roundId) {
        return sql.list(
                "select amount, currency from earning where account_id = ? and round_id = ? and kind = 'BONUS' order by id",
                row -> row.getMoney("amount"),
                accountId,
                roundId);
    }

    public boolean hasAny(long accountId) {
        return sql.exists("select from earning where account_id = ? limit 1", accountId);
    }

    /** Newest first, by part of the question's title. */
    public Page<Line> search(long accountId, String text, Page.Request page) {
        return Page.of(
                sql.list(
                        """
                        select e.version > 1 and exists (select from earning earlier where earlier.task_id = e.task_id
                                   and earlier.round_id = e.round_id and earlier.version between 1 and e.version - 1) as top_up,
                               e.*, s.title, r.target_period
                        from earning e join survey s on s.id = e.survey_id join round r on r.id = e.round_id
                        where e.account_id = :accountId and e.id < :below and s.title ilike :search order by e.id desc limit :limit""",
                        row -> new Line(
                                Earning.read(row),
                                row.getString("title"),
                                row.getPeriod("target_period"),
                                row.getBoolean("top_up")),
                        Params.of("accountId", accountId)
                                .and("below", page.below())
                                .and("search", Sql.containing(text))
                                .and("limit", page.fetch())),
                page,
                line -> line.earning().id());
    }

    public record Totals(Money earned, Money owed, Money sending, Money paid) {}

    public record Line(Earning earning, String title, Period targetPeriod, boolean isTopUp) {}
}
