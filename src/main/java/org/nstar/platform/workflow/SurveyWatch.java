package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Surveys;

/** Remembers how far the workflow has followed each survey's series and schedule. */
@ApplicationScoped
class SurveyWatch {
    private static final String DUE = """
            select id from survey where (due_at <= ? or id in (
                select survey_id from question q join series s on s.id = q.series_id where q.seen_revision <> s.revision))
            """;

    private final Sql sql;

    SurveyWatch(Sql sql) {
        this.sql = sql;
    }

    /**
     * One look at a survey.
     *
     * @param revisions of its series by their ids, as they were before anything was read
     * @param lastSlot the index of the last slot that was dealt with
     */
    record Look(long surveyId, Map<Long, Long> revisions, Optional<Integer> lastSlot) {
        boolean isNew(Period slot) {
            return lastSlot.map(last -> slot.index() > last).orElse(true);
        }
    }

    /** What a look came to. A problem stands until the next. */
    record Finding(Optional<Period> slot, Optional<Instant> dueAgain, Optional<String> problem) {
        static final Finding NOTHING = new Finding(Optional.empty(), Optional.empty(), Optional.empty());

        Finding dueBy(Optional<Instant> instant) {
            return new Finding(
                    slot, Stream.concat(dueAgain.stream(), instant.stream()).min(Comparator.naturalOrder()), problem);
        }
    }

    /** Surveys whose series have changed or whose schedule has come. */
    List<Long> due(Instant now) {
        return sql.ids(DUE + "and " + Surveys.LOOK.isFree("survey.id") + " order by id", now);
    }

    /** A look that is under way counts, and a failed one does not. */
    boolean hasDue(Instant now) {
        return sql.exists(
                DUE
                        + "and not exists (select from job where kind = ? and subject = survey.id and job.problem is not null)",
                now,
                Surveys.LOOK.name());
    }

    /** The caller has locked the survey. */
    Look begin(long surveyId) {
        Map<Long, Long> revisions = new LinkedHashMap<>();
        sql.list(
                        "select id, revision from series where id in (select series_id from question where survey_id = ?) order by id",
                        row -> Map.entry(row.getLong("id"), row.getLong("revision")),
                        surveyId)
                .forEach(series -> revisions.put(series.getKey(), series.getValue()));
        return new Look(
                surveyId,
                revisions,
                sql.one(
                        "select last_slot from survey where id = ?",
                        row -> row.findLong("last_slot").map(Math::toIntExact),
                        surveyId));
    }

    void finish(Look look, Finding finding) {
        sql.update(
                """
                with seen as (
                    update question q set seen_revision = seen.revision
                    from unnest(:seriesIds::bigint[], :revisions::bigint[]) seen (series_id, revision)
                    where q.survey_id = :surveyId and q.series_id = seen.series_id and q.seen_revision <> seen.revision)
                update survey set last_slot = coalesce(:slot, last_slot), due_at = :dueAgain, problem = :problem where id = :surveyId""",
                Params.of(
                                "seriesIds",
                                look.revisions().keySet().stream()
                                        .mapToLong(Long::longValue)
                                        .toArray())
                        .and(
                                "revisions",
                                look.revisions().values().stream()
                                        .mapToLong(Long::longValue)
                                        .toArray())
                        .and("slot", finding.slot().map(Period::index))
                        .and("dueAgain", finding.dueAgain())
                        .and("problem", finding.problem())
                        .and("surveyId", look.surveyId()));
    }

    void failed(long surveyId, String problem) {
        sql.update("update survey set problem = ? where id = ?", problem, surveyId);
    }
}
