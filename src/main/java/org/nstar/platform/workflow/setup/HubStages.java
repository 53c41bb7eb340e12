package org.nstar.platform.workflow.setup;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.format.hub.HubContents;
import org.nstar.format.hub.HubPlace;
import org.nstar.format.hub.ModelOutput;
import org.nstar.platform.workflow.HubStage;

/** Cuts a hub into the steps of its replay. What it has of other places than these series' is passed over. */
record HubStages(HubContents hub, Map<HubPlace, Long> seriesIds) {
    /** Of the values and the rounds from these periods on, each given by its index. */
    List<HubStage> from(long firstPeriod, long firstOrigin, List<String> notes) {
        NavigableMap<Period, List<HubStage.Value>> values = new TreeMap<>();
        for (HubContents.Item item : hub.items()) {
            Long id = seriesIds.get(item.asked().place());
            item.observations().forEach((period, value) -> {
                if (id != null && period.index() >= firstPeriod) {
                    values.computeIfAbsent(period, first -> new ArrayList<>())
                            .add(new HubStage.Value(id, period.label(), value));
                }
            });
        }
        List<HubStage> stages = new ArrayList<>();
        long leftOut = 0;
        for (Period origin : hub.forecasts().keySet()) {
            if (origin.index() < firstOrigin) {
                continue;
            }
            List<HubStage.Value> atOrigin = values.getOrDefault(origin, List.of());
            Set<Long> known = atOrigin.stream().map(HubStage.Value::seriesId).collect(Collectors.toSet());
            List<HubStage.Said> said = said(origin);
            leftOut +=
                    said.stream().filter(one -> !known.contains(one.seriesId())).count();
            if (!atOrigin.isEmpty()) {
                stages.add(new HubStage(
                        take(values.headMap(origin, true)),
                        Optional.of(atOrigin.get(0).period()),
                        said));
            }
        }
        if (!values.isEmpty()) {
            stages.add(new HubStage(take(values), Optional.empty(), List.of()));
        }
        if (leftOut > 0) {
            notes.add("Forecasts were left out where the target data lack the period before their first horizon: "
                    + leftOut + ".");
        }
        return stages;
    }

    List<HubStage.Said> said(Period origin) {
        List<HubStage.Said> said = new ArrayList<>();
        hub.forecasts().getOrDefault(origin, Collections.emptySortedMap()).forEach((team, forecasts) -> {
            for (ModelOutput.Forecast forecast : forecasts) {
                Long id = seriesIds.get(forecast.task().place());
                SortedMap<Double, Double> knots = forecast.distribution().knots();
                if (id != null) {
                    said.add(new HubStage.Said(
                            team,
                            id,
                            ownHorizon(hub, forecast.task().horizon()),
                            List.copyOf(knots.keySet()),
                            List.copyOf(knots.values())));
                }
            }
        });
        return said;
    }

    static int ownHorizon(HubContents hub, int hubs) {
        return hubs + 1 - hub.calendar().firstHorizon();
    }

    private static List<HubStage.Value> take(Map<Period, List<HubStage.Value>> values) {
        List<HubStage.Value> taken =
                values.values().stream().flatMap(List::stream).toList();
        values.clear();
        return taken;
    }
}
