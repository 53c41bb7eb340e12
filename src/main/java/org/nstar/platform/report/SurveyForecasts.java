package org.nstar.platform.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;

/** A survey's published forecasts, by series. Nothing that it reads is secret. */
@ApplicationScoped
public class SurveyForecasts {
    private static final int SERIES_AT_A_TIME = 500;

    private final Sql sql;
    private final SurveyItems items;

    SurveyForecasts(Sql sql, SurveyItems items) {
        this.sql = sql;
        this.items = items;
    }

    /** Those of one wave, or else each series' latest. Voided ones are left out. */
    public Page<ItemForecasts> of(Survey survey, Optional<Long> waveId, String search, Page.Request page) {
        Page<SurveyItem> listed = items.search(survey.id(), search, waveId, page);
        Map<Long, SurveyItem> byId =
                listed.items().stream().collect(Collectors.toMap(SurveyItem::seriesId, item -> item));
        Map<Long, List<ItemForecasts.Published>> found = sql
                .list(
                        """
                        select q.key, q.series_id, q.target, q.horizon, r.* from question q cross join lateral (
                            select id, wave_id, %s from round
                            where question_id = q.id and state <> 'SKIPPED' and state <> 'VOIDED' and published_at is not null
                            and (:waveId::bigint is null or wave_id = :waveId) order by origin_index desc limit 1) r
                        where q.survey_id = :surveyId and q.series_id = any (:seriesIds)
                        order by q.target in ('YEAR_MEAN', 'YEAR_SUM', 'YEAR_GROWTH'), q.horizon""".formatted(PublishedRound.COLUMNS),
                        row -> Map.entry(
                                row.getLong("series_id"),
                                read(row, Objects.requireNonNull(byId.get(row.getLong("series_id"))))),
                        Params.of("surveyId", survey.id())
                                .and("waveId", waveId)
                                .and(
                                        "seriesIds",
                                        byId.keySet().stream()
                                                .mapToLong(Long::longValue)
                                                .toArray()))
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return listed.map(item -> new ItemForecasts(item, newest(found.getOrDefault(item.seriesId(), List.of()))));
    }

    /** As {@link #of}, for all series, read as they are needed. */
    public Stream<ItemForecasts> all(Survey survey, Optional<Long> waveId) {
        return Stream.iterate(
                        Optional.of(of(survey, waveId, "", Page.Request.first(SERIES_AT_A_TIME))),
                        Optional::isPresent,
                        last -> last.map(Page::next)
                                .map(cursor -> of(survey, waveId, "", new Page.Request(cursor, SERIES_AT_A_TIME))))
                .flatMap(page -> page.orElseThrow().items().stream());
    }

    /** A number that is no longer asked has only older forecasts. */
    private static List<ItemForecasts.Published> newest(List<ItemForecasts.Published> numbers) {
        int origin = numbers.stream()
                .mapToInt(number -> number.round().origin().index())
                .max()
                .orElse(0);
        return numbers.stream()
                .filter(number -> number.round().origin().index() == origin)
                .toList();
    }

    private static ItemForecasts.Published read(Row row, SurveyItem item) {
        Question.Subject subject =
                new Question.Subject(item.seriesId(), row.getEnum("target", Target.class), row.getInt("horizon"));
        return new ItemForecasts.Published(
                row.getString("key"),
                Wording.of(subject, item.series()),
                row.getLong("id"),
                row.getLong("wave_id"),
                PublishedRound.read(row, subject.target()));
    }
}
