package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/**
 * Ranks the forecasters who asked to be listed. A response is compared only with the others of its own round, so an
 * easy round earns no more than a hard one, and questions in different units can be taken together.
 */
@ApplicationScoped
public class Leaderboard {
    public static final int FEWEST_ROUNDS = 3;
    public static final int LATEST_ROUNDS = 1000;
    private static final int PLACES = 50;

    private final Sql sql;

    Leaderboard(Sql sql) {
        this.sql = sql;
    }

    /** The first places, and the reader's own wherever it is. */
    public List<Standing> seenBy(long accountId) {
        return sql.list(
                """
                with shared as (
                    select r.id, case q.target when 'LOG_CHANGE' then 100 * (exp(r.outcome / 100) - 1) else r.outcome end as outcome
                    from round r join question q on q.id = r.question_id
                    where r.state = 'RESOLVED' and r.responses >= 2 order by r.id desc limit :latestRounds),
                misses as (
                    -- In the unit that was typed, and rounded, so that what looks like a tie is one.
                    select r.id, s.account_id, round(abs(s.typed - r.outcome::numeric), 8) as miss
                    from shared r join response s on s.round_id = r.id and s.excluded_for is null),
                compared as (
                    -- The share of the round's other responses that missed by more, with a tie as half.
                    select account_id,
                           (rank() over worst_first - 1 + (count(*) over (partition by id, miss) - 1) / 2.0)
                               / nullif(count(*) over (partition by id) - 1, 0) as beaten
                    from misses window worst_first as (partition by id order by miss desc)),
                ranked as (
                    select a.id, a.name, count(*) as rounds, avg(beaten) as beaten,
                           rank() over (order by avg(beaten) desc) as place,
                           row_number() over (order by avg(beaten) desc, count(*) desc, a.id) as line
                    from compared join account a on a.id = account_id
                    where a.on_leaderboard and a.suspended_at is null
                    group by a.id having count(*) >= :fewestRounds)
                select * from ranked where line <= :places or id = :accountId order by line""",
                row -> new Standing(
                        row.getInt("place"),
                        row.getString("name").isBlank() ? "Forecaster " + row.getLong("id") : row.getString("name"),
                        row.getLong("id") == accountId,
                        row.getInt("rounds"),
                        row.getDouble("beaten")),
                Params.of("latestRounds", LATEST_ROUNDS)
                        .and("fewestRounds", FEWEST_ROUNDS)
                        .and("places", PLACES)
                        .and("accountId", accountId));
    }

    /** {@code beaten} is the mean, over shared rounds, of the share of the other responses that missed by more. */
    public record Standing(int place, String name, boolean isReader, int rounds, double beaten) {}
}
