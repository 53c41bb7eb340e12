package org.nstar.platform.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;

/** The people's own figures for published rounds, in the unit that they were asked in. */
@ApplicationScoped
public class PanelFigures {
    /** With fewer, the figures would give single answers away. */
    public static final int FEWEST = 3;

    private static final String OF_PEOPLE =
            "excluded_for is null and pool_id not in (select id from pool where kind = 'BOTS')";

    private final Sql sql;

    PanelFigures(Sql sql) {
        this.sql = sql;
    }

    /**
     * Of the responses that counted, without those of bots.
     *
     * @param change of the mean since the last wave: for the same calendar year, or else the same horizon; NaN if it had none
     */
    public record Summary(
            int count, double mean, double lowerQuartile, double median, double upperQuartile, double change) {
        public boolean hasRisen() {
            return change > 0;
        }
    }

    /** By the rounds' ids, and only where the survey publishes them. */
    public Map<Long, Summary> of(Survey survey, List<ItemForecasts> items) {
        if (!survey.terms().waves().showsPeople()) {
            return Map.of();
        }
        long[] roundIds = items.stream()
                .flatMap(item -> item.numbers().stream())
                .mapToLong(ItemForecasts.Published::roundId)
                .toArray();
        return sql
                .list(
                        """
                        select r.id, now.*, now.mean - (
                            select avg(typed)::float8 from response where %1$s and round_id = (
                                select o.id from question same join round o on o.question_id = same.id
                                where (same.survey_id, same.series_id, same.target) = (q.survey_id, q.series_id, q.target)
                                and o.origin_index < r.origin_index and o.state in ('PUBLISHED', 'RESOLVED')
                                and case when q.target in ('YEAR_MEAN', 'YEAR_SUM', 'YEAR_GROWTH')
                                         then o.target_period = r.target_period else same.id = q.id end
                                order by o.origin_index desc limit 1)
                            having count(*) >= :fewest) as change
                        from round r join question q on q.id = r.question_id cross join lateral (
                            select count(*), avg(typed)::float8 as mean,
                                   percentile_cont(0.25) within group (order by typed) as lower,
                                   percentile_cont(0.5) within group (order by typed) as median,
                                   percentile_cont(0.75) within group (order by typed) as upper
                            from response where round_id = r.id and %1$s) now
                        where r.id = any (:roundIds) and r.published_at is not null and now.count >= :fewest""".formatted(OF_PEOPLE),
                        row -> Map.entry(
                                row.getLong("id"),
                                new Summary(
                                        row.getInt("count"),
                                        row.getDouble("mean"),
                                        row.getDouble("lower"),
                                        row.getDouble("median"),
                                        row.getDouble("upper"),
                                        row.findDouble("change").orElse(Double.NaN))),
                        Params.of("roundIds", roundIds).and("fewest", FEWEST))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
