package org.nstar.platform.research;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.export.Hub;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Gathers a hub. It holds a few forecasts a round and no single responses, so it fits in memory. */
final class HubReader {
    private static final Hub.Model COMBINED =
            new Hub.Model("nstar", "combined", "The published forecast of machine and people.");
    private static final Hub.Model MACHINE =
            new Hub.Model("nstar", "machine", "The machine alone. Quantiles are normal, from its mean and variance.");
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
        return new Hub(
                scope.description(),
                sql.list(
                        scope.with()
                                + "select * from chosen where id in (select question_id from published) order by id",
                        row -> new Hub.Question(
                                row.getString("question"),
                                row.getString("title"),
                                row.getString("series_unit"),
                                latestVintage(row.getLong("series_id")),
                                row.getEnum("target", Target.class),
                                row.getInt("horizon"),
                                rounds(row.getLong("id")))));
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

    private List<Hub.Round> rounds(long questionId) {
        Map<Long, List<Hub.Forecast>> pools =
                sql.list(scope.with() + """
                                select r.id, p.key, avg(s.value) as mean
                                from published r join response s on s.round_id = r.id join pool p on p.id = s.pool_id
                                where r.question_id = ? and s.excluded_for is null group by r.id, p.key""", row -> Map.entry(row.getLong("id"), ofPool(row)), questionId).stream()
                        .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
        return sql.list(
                scope.with() + "select * from published where question_id = ? order by origin_index",
                row -> round(row, pools.getOrDefault(row.getLong("id"), List.of())),
                questionId);
    }

    private static Hub.Forecast ofPool(Row row) {
        Hub.Model model =
                new Hub.Model("pool", row.getString("key"), "The mean of the pool's responses, less any excluded.");
        return new Hub.Forecast(model, row.getDouble("mean"), Optional.empty());
    }

    private static Hub.Round round(Row row, List<Hub.Forecast> pools) {
        double machine = row.getDouble("machine_mean");
        double reach = Intervals.NORMAL_80 * Math.sqrt(row.getDouble("machine_variance"));
        List<Hub.Forecast> forecasts = new ArrayList<>(pools);
        forecasts.add(new Hub.Forecast(
                COMBINED,
                row.getDouble("forecast_mean"),
                Optional.of(new Hub.Interval(row.getDouble("forecast_low"), row.getDouble("forecast_high")))));
        forecasts.add(
                new Hub.Forecast(MACHINE, machine, Optional.of(new Hub.Interval(machine - reach, machine + reach))));
        forecasts.add(new Hub.Forecast(NAIVE, row.getDouble("naive_mean"), Optional.empty()));
        return new Hub.Round(
                row.getPeriod("origin"),
                LocalDate.ofInstant(row.getInstant("published_at"), ZoneOffset.UTC),
                row.findDouble("outcome"),
                forecasts);
    }
}
