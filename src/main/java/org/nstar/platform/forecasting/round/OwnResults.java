package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.forecasting.question.Wording;

/**
 * What a forecaster may know of the rounds that they answered. The machine, the forecast and the other responses are
 * disclosed on publication; for an internal question only with the outcome, when they are no longer news.
 */
@ApplicationScoped
public class OwnResults {
    private static final String SELECT = "select " + Wording.COLUMNS + """
            , q.key, q.title, q.is_public, t.currency, r.origin, r.state, r.publishes_at, r.outcome,
              s.id, s.round_id, s.typed, s.low, s.high, s.reason, s.excluded_for is not null and s.set_aside is distinct from 'ARM' as excluded,
              case when disclosed then r.machine_mean end as machine_mean,
              case when disclosed then r.forecast_mean end as forecast_mean,
              crowd.crowd, crowd.others, crowd.bots,
              (select coalesce(sum(amount), 0) from earning
             where task_id = t.id and (kind = 'BONUS' and round_id = r.id or kind = 'FEE' and t.rounds = 1)) as earned
            from response s
            join task t on t.id = s.task_id
            join round r on r.id = s.round_id
            join question q on q.id = s.question_id
            join series on series.id = q.series_id
            cross join lateral (select r.published_at is not null and (q.is_public or r.state = 'RESOLVED') as disclosed) rule
            cross join lateral (select avg(value) as crowd, count(*) as others,
                                       count(*) filter (where pool_id in (select id from pool where kind = 'BOTS')) as bots
                                from response
                                where disclosed and round_id = r.id and id <> s.id and excluded_for is null) crowd
            where s.account_id = ?
            """;

    private final Sql sql;

    OwnResults(Sql sql) {
        this.sql = sql;
    }

    public Optional<OwnResult> inRound(long accountId, long roundId) {
        return sql.first(SELECT + "and s.round_id = ?", OwnResult::read, accountId, roundId);
    }

    /** Newest first, by part of the question's title. */
    public Page<OwnResult> search(long accountId, String text, Page.Request page) {
        return Page.of(
                sql.list(
                        // A condition on q would lead the planner to go through every question.
                        SELECT + "and s.id < ? and (select title from question where id = s.question_id) ilike ?"
                                + " order by s.id desc limit ?",
                        OwnResult::read,
                        accountId,
                        page.below(),
                        Sql.containing(text),
                        page.fetch()),
                page,
                OwnResult::responseId);
    }

    public OwnRecord record(long accountId) {
        List<OwnResult> scored = sql.list(
                SELECT + "and r.state = 'RESOLVED' and " + Response.SCORED + " order by s.id desc limit ?",
                OwnResult::read,
                accountId,
                OwnRecord.LONGEST);
        return new OwnRecord(scored);
    }
}
