package org.nstar.engine.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.Figures;

/** Tells whether a panel's responses can be forecasts of a series at all, to catch a wrong file, unit or horizon. */
public final class PanelFit {
    private static final int FEWEST_ORIGINS = 6;

    /** Even lay crowds stay under this multiple of the typical miss of repeating the last outcome. */
    private static final double WORST = 2.5;

    /** Of the panel's middle response, and of repeating the last outcome. */
    private record Misses(double typical, double typicalNaive, double meanNaive) {
        boolean areWild() {
            return typical > WORST * typicalNaive && typical > meanNaive;
        }
    }

    private PanelFit() {}

    /** A sentence, if the panel does not seem to be about this target. */
    public static Optional<String> doubt(Panel panel, Series series, Target target, int horizon) {
        return misses(panel, series, target, horizon).flatMap(own -> {
            Optional<Misses> asLevels = Optional.of(Target.LEVEL)
                    .filter(level -> target.isFromOrigin() && target != level)
                    .flatMap(level -> misses(panel, series, level, horizon));
            if (asLevels.filter(level -> !level.areWild() && WORST * level.typical() < own.typical())
                    .isPresent()) {
                return Optional.of("The panel does not fit the target " + target.label()
                        + ": its responses look like the series' level.");
            }
            return own.areWild()
                    ? Optional.of("The panel does not fit the series: its middle response typically misses by "
                            + Figures.rounded(own.typical()) + ", and repeating the last outcome by "
                            + Figures.rounded(own.typicalNaive())
                            + ". Check that it forecasts this series, in this unit and at this horizon.")
                    : Optional.empty();
        });
    }

    /** Empty if too few origins have an outcome. */
    private static Optional<Misses> misses(Panel panel, Series series, Target target, int horizon) {
        Map<Period, List<Double>> byOrigin = panel.entries().stream()
                .collect(Collectors.groupingBy(
                        Panel.Entry::origin, Collectors.mapping(Panel.Entry::forecast, Collectors.toList())));
        List<Double> misses = new ArrayList<>();
        List<Double> naiveMisses = new ArrayList<>();
        byOrigin.forEach((origin, forecasts) -> {
            if (origin.frequency() == series.frequency()) {
                int span = target.lastPeriod(origin, horizon).periodsSince(origin);
                OptionalDouble outcome = target.outcome(series, origin, horizon);
                OptionalDouble last = target.outcome(series, origin.minus(span), horizon);
                if (outcome.isPresent() && last.isPresent()) {
                    misses.add(Math.abs(median(forecasts) - outcome.getAsDouble()));
                    naiveMisses.add(Math.abs(last.getAsDouble() - outcome.getAsDouble()));
                }
            }
        });
        if (misses.size() < FEWEST_ORIGINS) {
            return Optional.empty();
        }
        return Optional.of(new Misses(
                median(misses),
                median(naiveMisses),
                naiveMisses.stream().mapToDouble(Double::doubleValue).average().orElseThrow()));
    }

    /** The panel with its {@link #doubt}, if any, as its first note. */
    public static Panel noted(Panel panel, Series series, Target target, int horizon) {
        return new Panel(
                panel.entries(),
                Stream.concat(doubt(panel, series, target, horizon).stream(), panel.notes().stream())
                        .toList());
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
