package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/** The entries that a delivery adds to a series, and their effect. Previews and imports both come from here. */
record ImportPlan(List<Entry> entries, ImportPreview preview) {
    /** The choice of base applies only to a delivery without vintages. */
    static ImportPlan of(SeriesInfo series, History history, Delivery delivery, BaseChoice base, Instant now) {
        check(series, delivery, now);
        List<Entry> entries = delivery.vintages().isEmpty()
                ? marked(Merge.of(series, history, List.of(undated(delivery.latest(), now)), base), delivery)
                : Merge.of(series, history, dated(delivery.vintages(), now), BaseChoice.DETECT);
        return new ImportPlan(entries, effect(history, entries, delivery.latest(), now));
    }

    private static void check(SeriesInfo series, Delivery delivery, Instant now) {
        Series latest = delivery.latest();
        if (latest.frequency() != series.frequency()) {
            throw new InvalidInputException(
                    "These values are " + latest.frequency().label() + ", but " + series.name() + " is "
                            + series.frequency().label() + ". Import them as a new series.");
        }
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.MAX);
        if (latest.last().firstDay().isAfter(today)) {
            throw new InvalidInputException("There is a value for " + latest.last()
                    + ", which has not begun. Remove projections and check the dates.");
        }
        if (!delivery.vintages().isEmpty() && delivery.vintages().lastKey().isAfter(today)) {
            throw new InvalidInputException(
                    "The vintage of " + delivery.vintages().lastKey() + " lies in the future. Check its date.");
        }
    }

    private static List<Entry> marked(List<Entry> entries, Delivery delivery) {
        return entries.stream()
                .map(entry ->
                        entry.basis() == Basis.FETCH && delivery.provisional().contains(entry.period())
                                ? entry.asProvisional()
                                : entry)
                .toList();
    }

    private static Report undated(Series values, Instant now) {
        return new Report(now, Basis.FETCH, Report.Scope.WITH_HISTORY, values::toMap);
    }

    private static List<Report> dated(NavigableMap<LocalDate, Series> vintages, Instant now) {
        List<Report> reports = new ArrayList<>();
        vintages.forEach((day, values) -> {
            // The hour of release is unknown, and to take an early one could let a replay look ahead.
            Instant endOfDay = day.atTime(23, 59, 59).toInstant(ZoneOffset.UTC);
            Report.Scope scope = reports.isEmpty() ? Report.Scope.WITH_HISTORY : Report.Scope.NEXT_VINTAGE;
            reports.add(new Report(endOfDay.isAfter(now) ? now : endOfDay, Basis.VINTAGE, scope, values::toMap));
        });
        return reports;
    }

    private static ImportPreview effect(History history, List<Entry> entries, Series delivered, Instant now) {
        History merged = history.with(entries);
        Optional<Series> before = history.asOf(now);
        Series after = merged.asOf(now).orElseThrow();
        NavigableMap<Period, Double> old = before.map(Series::toMap).orElseGet(TreeMap::new);
        List<Period> added = new ArrayList<>();
        List<ImportPreview.Revision> revised = new ArrayList<>();
        int unchanged = 0;
        for (Map.Entry<Period, Double> value : after.toMap().entrySet()) {
            Double was = old.remove(value.getKey());
            if (was == null) {
                added.add(value.getKey());
            } else if (was.doubleValue() != value.getValue().doubleValue()) {
                revised.add(new ImportPreview.Revision(value.getKey(), was, value.getValue()));
            } else if (delivered.value(value.getKey()).isPresent()) {
                unchanged++;
            }
        }
        boolean rebased = before.isPresent() && merged.baseAt(now) != history.baseAt(now);
        return new ImportPreview(before, after, added, revised, unchanged, entries.size(), rebased, old.size());
    }
}
