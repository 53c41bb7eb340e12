package org.nstar.platform.fieldwork.survey;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;

/** The series of surveys. A survey of one lists none. */
@ApplicationScoped
public class SurveyItems {
    private static final String SELECT =
            "select series.*, i.* from survey_item i join series on series.id = i.series_id where survey_id = :surveyId ";

    private final Sql sql;

    SurveyItems(Sql sql) {
        this.sql = sql;
    }

    /** In the order in which their series were made. */
    public List<SurveyItem> all(long surveyId) {
        return sql.list(SELECT + "order by series_id", SurveyItems::read, Params.of("surveyId", surveyId));
    }

    /** By their series' ids. */
    public Map<Long, SurveyItem> among(long surveyId, List<Long> seriesIds) {
        return sql
                .list(
                        SELECT + "and series_id = any (:ids)",
                        SurveyItems::read,
                        Params.of("surveyId", surveyId)
                                .and(
                                        "ids",
                                        seriesIds.stream()
                                                .mapToLong(Long::longValue)
                                                .toArray()))
                .stream()
                .collect(Collectors.toMap(SurveyItem::seriesId, item -> item));
    }

    public SurveyItem get(long surveyId, String seriesKey) {
        return sql.first(
                        SELECT + "and key = :key",
                        SurveyItems::read,
                        Params.of("surveyId", surveyId).and("key", seriesKey.replace('\0', ' ')))
                .orElseThrow(() -> Refusal.notFound("series in this survey"));
    }

    /** With a wave, only those that it has. */
    public Page<SurveyItem> search(long surveyId, String text, Optional<Long> waveId, Page.Request page) {
        return Page.of(
                sql.list(
                        SELECT + """
                        and series_id > :above and label ilike :search
                        and (:waveId::bigint is null or exists (select from wave_item where wave_id = :waveId and series_id = i.series_id))
                        order by series_id limit :limit""",
                        SurveyItems::read,
                        Params.of("surveyId", surveyId)
                                .and("waveId", waveId)
                                .and("above", page.above())
                                .and("search", Sql.containing(text))
                                .and("limit", page.fetch())),
                page,
                SurveyItem::seriesId);
    }

    /** Those that are still forecast. */
    public long count(long surveyId) {
        return sql.queryLong("select count(*) from survey_item where survey_id = ? and not retired", surveyId);
    }

    /** Adds or changes them. The caller has locked the survey. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void put(long surveyId, List<SurveyItem> items) {
        sql.batch(
                """
                insert into survey_item (survey_id, series_id, label, target, weight, owner_id, retired)
                values (:surveyId, :seriesId, :label, :target, :weight, :ownerId, :retired)
                on conflict (survey_id, series_id) do update
                set target = excluded.target, weight = excluded.weight, owner_id = excluded.owner_id, retired = excluded.retired""",
                items,
                item -> Params.of("surveyId", surveyId)
                        .and("seriesId", item.seriesId())
                        .and("label", item.label())
                        .and("target", item.target())
                        .and("weight", item.weight())
                        .and("ownerId", item.ownerId())
                        .and("retired", item.retired()));
    }

    private static SurveyItem read(Row row) {
        return new SurveyItem(
                SeriesInfo.read(row),
                row.getString("label"),
                row.findString("target").map(Target::valueOf),
                row.findDouble("weight"),
                row.findLong("owner_id"),
                row.getBoolean("retired"));
    }
}
