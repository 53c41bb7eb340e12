package org.nstar.platform.research;

import static org.nstar.format.export.Column.Type.BOOLEAN;
import static org.nstar.format.export.Column.Type.DATE;
import static org.nstar.format.export.Column.Type.INTEGER;
import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.series.Target;
import org.nstar.format.export.Column;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.db.Sql;

/**
 * An installed survey as the three files of its backtest. They leave out what a backtest cannot score: calendar years,
 * year-on-year rates, and series that are finer than the survey.
 */
record SurveyTables(long surveyId) {
    /** Selects the questions. Where an edit has changed a series' target, the present one counts. */
    String questions() {
        return """
                select q.id, q.key as question, q.horizon, q.target, i.label, i.weight, s.key as series,
                       s.least_value, s.greatest_value, s.is_count
                from survey v join survey_item i on i.survey_id = v.id
                join series s on s.id = i.series_id and s.frequency = v.frequency
                join question q on (q.survey_id, q.series_id) = (v.id, s.id)
                where v.id = %d and q.target = (
                    select target from question where (survey_id, series_id) = (v.id, s.id) and target in (%s)
                    order by state = 'ARCHIVED', id desc limit 1)""".formatted(
                        surveyId,
                        Stream.of(Target.values())
                                .filter(Target::isFromOrigin)
                                .map(target -> "'" + target.name() + "'")
                                .collect(Collectors.joining(", ")));
    }

    ExportTable series() {
        return table(
                "observations",
                List.of(
                        STRING.named("series", ""),
                        STRING.named("period", ""),
                        NUMBER.named("value", ""),
                        DATE.named("vintage", "")),
                // Of two values with one vintage the later counts, so their order must outlast the join.
                InputTables.OBSERVATIONS.queries().stream().map("""
                        select label as series, period, value, vintage
                        from (select *, row_number() over () as place from (%s) given) o
                        join (select distinct series, label from replayed) r using (series) order by place"""::formatted));
    }

    ExportTable panel() {
        return table(
                "responses",
                List.of(
                        STRING.named("series", ""),
                        ExportTable.ORIGIN,
                        INTEGER.named("horizon", ""),
                        STRING.named("forecaster", ""),
                        NUMBER.named("forecast", ""),
                        NUMBER.named("low", ""),
                        NUMBER.named("high", ""),
                        BOOLEAN.named("excluded", "")),
                // Panels are imported question by question, but a name in one pool is one person at all horizons.
                InputTables.RESPONSES.queries().stream().map("""
                        select label as series, origin, horizon, forecast, low, high, excluded,
                               regexp_replace(forecaster, '^panel:[0-9]+', 'panel') as forecaster
                        from (%s) given join replayed using (question)"""::formatted));
    }

    /** As CSV. */
    byte[] items(Sql sql) {
        List<List<?>> rows = new ArrayList<>(List.of(List.of("series", "target", "weight", "min", "max", "count")));
        rows.addAll(sql.list(
                "select distinct label, target, weight, least_value, greatest_value, is_count::text from ("
                        + questions() + ") replayed",
                row -> List.of(
                        row.getString("label"),
                        row.getEnum("target", Target.class).label(),
                        row.findDouble("weight"),
                        bound(row.findDouble("least_value")),
                        bound(row.findDouble("greatest_value")),
                        row.findString("is_count"))));
        return CsvWriter.bytes(rows);
    }

    private static Object bound(OptionalDouble stated) {
        return Double.isInfinite(stated.orElse(0)) ? "none" : stated;
    }

    private ExportTable table(String name, List<Column> columns, Stream<String> queries) {
        return new ExportTable(
                name,
                "",
                List.of(),
                columns,
                queries.map(query -> ", replayed as (" + questions() + ")\n" + query)
                        .toList());
    }
}
