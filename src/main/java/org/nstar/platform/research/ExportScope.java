package org.nstar.platform.research;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.Words;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.input.Refusal;

/**
 * A filter as SQL. Every query of an export starts from it, so this is the one place that keeps unpublished rounds
 * out. {@code COPY} takes no parameters, so only numbers are written into it.
 *
 * @param with defines {@code chosen} (questions with their series) and {@code published} (their rounds)
 * @param description what the export holds, in whole sentences
 * @param surveyId if all its questions are of one survey
 */
record ExportScope(String with, String description, Optional<Long> surveyId, List<Double> levels) {
    static ExportScope of(Sql sql, ExportFilter filter) {
        String ids = filter.questions().stream()
                .flatMap(key -> idsOf(sql, key).stream().map(String::valueOf))
                .collect(joining(", "));
        String with = """
                with chosen as (
                    select q.id, q.key as question, q.title, q.target, q.horizon, f.currency, survey.key as survey, q.series_id,
                           s.key as series, s.name as series_name, s.unit as series_unit, s.frequency,
                           %s as first_origin, %s as last_origin
                    from question q join series s on s.id = q.series_id
                    join survey on survey.id = q.survey_id join fund f on f.id = survey.fund_id where %s),
                published as (
                    select c.question, c.target as question_target, r.* from chosen c join round r on r.question_id = c.id
                    where r.published_at is not null and not r.withdrawn
                    and r.origin_index between c.first_origin and c.last_origin)
                """.formatted(
                        index(filter.from(), 0),
                        index(filter.to(), Integer.MAX_VALUE),
                        ids.isEmpty() ? "true" : "q.id in (" + ids + ")");
        List<Long> surveys =
                sql.ids(with + "select distinct survey_id from question where id in (select id from chosen) limit 2");
        Optional<Long> surveyId = surveys.size() == 1 ? Optional.of(surveys.get(0)) : Optional.empty();
        return new ExportScope(
                with,
                describe(sql, filter, with),
                surveyId,
                filter.levels().isEmpty()
                        ? surveyId.flatMap(id -> levelsOf(sql, id)).orElse(Levels.DECILES)
                        : filter.levels());
    }

    private static Optional<List<Double>> levelsOf(Sql sql, long surveyId) {
        return sql.first(
                "select terms from survey s join survey_version v on (v.survey_id, v.version) = (s.id, s.version) where s.id = ?",
                row -> Terms.FORMAT.read(row.getString("terms")).responses().publishedLevels(),
                surveyId);
    }

    /** The key of a survey stands for all its questions. */
    private static List<Long> idsOf(Sql sql, String key) {
        return Optional.of(sql.ids(
                        "select id from question where key = :key or survey_id = (select id from survey where key = :key)",
                        Params.of("key", key.replace('\0', ' '))))
                .filter(ids -> !ids.isEmpty())
                .orElseThrow(() -> {
                    List<String> keys =
                            sql.list("select key from survey order by key limit 20", row -> row.getString("key"));
                    return Refusal.invalid(
                            "question",
                            "No question has the key '" + key + "'. "
                                    + (keys.isEmpty()
                                            ? "There are none yet."
                                            : "Choose among " + String.join(", ", keys) + "."));
                });
    }

    private static String index(Optional<LocalDate> bound, int otherwise) {
        return bound.map(day -> Arrays.stream(Frequency.values())
                        .map(frequency -> "when '" + frequency.name() + "' then "
                                + Period.containing(frequency, day).index())
                        .collect(joining(" ", "case s.frequency ", " end")))
                .orElse(Integer.toString(otherwise));
    }

    /** The SQL for a number of {@code published} as pages show it. Rounding takes off what converting there and back adds. */
    static String shown(String number) {
        return "case when question_target = 'LOG_CHANGE' and %1$s is not null then round((100 * (exp(least(500, greatest(-500, %1$s / 100))) - 1))::numeric, 10)::float8 else %1$s end"
                .formatted(number);
    }

    private static String describe(Sql sql, ExportFilter filter, String with) {
        long withdrawn = sql.queryLong(with + """
                select count(*) from chosen c join round r on r.question_id = c.id
                where r.published_at is not null and r.withdrawn and r.origin_index between c.first_origin and c.last_origin""");
        String span = filter.from().map(day -> " from " + day).orElse("")
                + filter.to().map(day -> " up to " + day).orElse("");
        return "The published rounds of "
                + (filter.questions().isEmpty() ? "every question" : String.join(", ", filter.questions()))
                + (span.isEmpty() ? "" : ", with origins" + span) + "."
                + (withdrawn == 0
                        ? ""
                        : " It leaves out " + Words.counted(withdrawn, "withdrawn round") + ", which the API lists.")
                + sql.one("select demo_label from installation", row -> row.findString("demo_label"))
                        .map(label -> " This is from a demo. " + label)
                        .orElse("");
    }
}
