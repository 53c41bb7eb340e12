package org.nstar.platform.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/** Names the numbers of a form that came too late, so that its sender can be shown what they typed. */
@ApplicationScoped
public class LateForms {
    private final Sql sql;

    LateForms(Sql sql) {
        this.sql = sql;
    }

    public record Cell(long roundId, long seriesId, String series, Period period) {}

    /** All that the wave asked of this person's pools, in the order of a form. A closed task no longer says whose it was. */
    public List<Cell> cells(long waveId, long accountId) {
        return sql.list(
                """
                select r.id, r.series_id, i.label, r.target_period
                from asked_round a join round r on r.id = a.round_id join question q on q.id = r.question_id
                join survey_item i on (i.survey_id, i.series_id) = (q.survey_id, q.series_id)
                where a.wave_id = :waveId and exists (
                    select from task t join membership m using (pool_id)
                    where t.wave_id = :waveId and m.account_id = :accountId and m.state = 'APPROVED')
                order by r.series_id, q.target in ('YEAR_MEAN', 'YEAR_SUM', 'YEAR_GROWTH'), q.horizon""",
                row -> new Cell(
                        row.getLong("id"),
                        row.getLong("series_id"),
                        row.getString("label"),
                        row.getPeriod("target_period")),
                Params.of("waveId", waveId).and("accountId", accountId));
    }
}
