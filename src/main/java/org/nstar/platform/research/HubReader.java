package org.nstar.platform.research;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.export.Hub;
import org.nstar.format.hub.HubCalendar;
import org.nstar.format.hub.HubPlace;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.HubNames;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.RoundDistributions;
import org.nstar.platform.input.Refusal;

/** Gathers a hub. That of one survey has the survey's own names; otherwise each question is a target. */
final class HubReader {
    private static final Hub.Model COMBINED =
            new Hub.Model("nstar", "combined", "The published forecast of machine and people.");
    private static final Hub.Model MACHINE =
            new Hub.Model("nstar", "machine", "The machine alone, with any outside machines.");
    private static final Hub.Model NAIVE = new Hub.Model("nstar", "naive", "A naive forecast, kept to compare with.");

    private final Sql sql;
    private final ExportScope scope;

    HubReader(Sql sql, ExportScope scope) {
        this.sql = sql;
        this.scope = scope;
    }

    void requireRounds() {
        if (!sql.exists(scope.with() + "select from published limit 1")) {
            throw Refusal.invalid(
                    "format",
                    "A hub needs a published round, and this choice has none. Widen it, or export as csv or parquet.");
        }
    }

    Hub read() {
        requireRounds();
        Optional<HubNames> names = scope.surveyId().map(id -> HubNames.of(sql, id));
        Map<Long, List<Hub.Round>> rounds = grouped(sql.list(
                scope.with()
                        + "select id, question_id, origin, published_at, outcome from published order by origin_index",
                row -> Map.entry(
                        row.getLong("question_id"),
                        new Hub.Round(
                                row.getLong("id"),
                                row.getPeriod("origin"),
                                LocalDate.ofInstant(row.getInstant("published_at"), ZoneOffset.UTC),
                                row.findDouble("outcome")))));
        Map<Long, Series> series = new HashMap<>();
        List<Hub.Question> questions = sql.list(
                scope.with() + "select * from chosen where id in (select question_id from published) order by id",
                row -> {
                    Target target = row.getEnum("target", Target.class);
                    return new Hub.Question(
                            names.map(own -> own.place(row.getLong("series_id"), target, row.getInt("horizon")))
                                    .orElseGet(() -> new HubPlace(row.getString("question"), "")),
                            row.getString("title"),
                            row.getString("series_unit"),
                            series.computeIfAbsent(row.getLong("series_id"), this::latestVintage),
                            target,
                            row.getInt("horizon"),
                            rounds.getOrDefault(row.getLong("id"), List.of()));
                });
        return new Hub(
                scope.description(),
                names.map(HubNames::calendar).orElse(HubCalendar.USUAL),
                scope.levels(),
                questions,
                this::forecasts);
    }

    private Series latestVintage(long seriesId) {
        return Series.of(
                sql
                        .list(
                                """
                        select distinct on (period_index) period, value from observation
                        where series_id = ?
                          and base = (select base from observation where series_id = ? order by reported_at desc, id desc limit 1)
                        order by period_index, reported_at desc, id desc""",
                                row -> Map.entry(row.getPeriod("period"), row.getDouble("value")),
                                seriesId,
                                seriesId)
                        .stream()
                        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private Map<Long, List<Hub.Forecast>> forecasts(long[] roundIds) {
        Params ids = Params.of("ids", roundIds);
        List<Map.Entry<Long, Hub.Forecast>> all =
                new ArrayList<>(sql.list("""
                select s.round_id, p.key, avg(s.value) as mean from response s join pool p on p.id = s.pool_id
                where s.round_id = any (:ids) and s.excluded_for is null group by s.round_id, p.key""", row -> Map.entry(row.getLong("round_id"), ofPool(row)), ids));
        all.addAll(sql.list(
                "select * from outside_prediction where round_id = any (:ids)",
                row -> Map.entry(row.getLong("round_id"), ofOutsideMachine(row)),
                ids));
        sql.list(
                        "select id, forecast, forecast_mean, prediction, machine_mean, naive_mean from round where id = any (:ids)",
                        row -> own(row).stream()
                                .map(forecast -> Map.entry(row.getLong("id"), forecast))
                                .toList(),
                        ids)
                .forEach(all::addAll);
        return grouped(all);
    }

    private static Hub.Forecast ofPool(Row row) {
        Hub.Model model =
                new Hub.Model("pool", row.getString("key"), "The mean of the pool's responses, less any excluded.");
        return new Hub.Forecast(model, row.findDouble("mean"), Optional.empty());
    }

    /** A name such as {@code team-model} is a hub's already, unless its team is one of nstar's own. */
    private static Hub.Forecast ofOutsideMachine(Row row) {
        Prediction given = OutsidePredictions.read(row);
        String[] halves = given.machine().split("-", -1);
        boolean isModelId = given.machine().matches("\\w+-\\w+")
                && !Set.of("nstar", "pool", "outside").contains(halves[0]);
        return new Hub.Forecast(
                new Hub.Model(
                        isModelId ? halves[0] : "outside",
                        isModelId ? halves[1] : given.machine(),
                        "An outside machine."),
                given.hasNormalDistribution() ? OptionalDouble.of(given.mean()) : OptionalDouble.empty(),
                Optional.of(given.distribution()));
    }

    private static List<Hub.Forecast> own(Row row) {
        return List.of(
                new Hub.Forecast(
                        COMBINED, row.findDouble("forecast_mean"), Optional.of(RoundDistributions.published(row))),
                new Hub.Forecast(MACHINE, row.findDouble("machine_mean"), Optional.of(RoundDistributions.machine(row))),
                new Hub.Forecast(NAIVE, row.findDouble("naive_mean"), Optional.empty()));
    }

    private static <T> Map<Long, List<T>> grouped(List<Map.Entry<Long, T>> entries) {
        return entries.stream().collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
    }
}
