package org.nstar.format.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.series.SeriesFile.Vintage;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Duplicates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Numbers;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;

/** Makes one series from its cells: reads the numbers, and settles the frequency and the vintages. */
final class SeriesBuilder {
    private final Layout layout;
    private final Grid grid;
    private final Choices choices;
    private final Notes notes;

    private record Value(DatedCell point, double number) {}

    SeriesBuilder(Layout layout, Choices choices, Notes notes) {
        this.layout = layout;
        this.grid = layout.grid();
        this.choices = choices;
        this.notes = notes;
    }

    SeriesFile build(Selection selection) {
        List<DatedCell> points = layout.points(selection, notes);
        double[] numbers = new Numbers(grid, choices, notes)
                .read(points.stream().map(DatedCell::position).toList());
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < numbers.length; i++) {
            values.add(new Value(points.get(i), numbers[i]));
        }
        List<Stamp> known = values.stream()
                .filter(value -> !Double.isNaN(value.number()))
                .map(value -> value.point().stamp())
                .toList();
        if (known.isEmpty()) {
            throw new InvalidInputException(grid.name() + " has no values for it.");
        }
        Spacing spacing = Spacing.of(grid.name(), layout.showingFrequency(known), choices, notes);
        List<Vintage> vintages = vintages(values, spacing, selection.columnsAreVintages());
        Series latest = vintages.isEmpty()
                ? series(spacing.toPeriods(slots(values, spacing)))
                : vintages.get(vintages.size() - 1).series();
        noteGaps(latest);
        return new SeriesFile(selection.label(), latest, vintages, notes.toList());
    }

    /** A column is a whole vintage. A row with a date of its own only changes what earlier dates had said. */
    private List<Vintage> vintages(List<Value> values, Spacing spacing, boolean eachIsWhole) {
        NavigableMap<LocalDate, List<Value>> byDate = new TreeMap<>();
        for (Value value : values) {
            LocalDate date = value.point().vintage();
            if (date != null) {
                byDate.computeIfAbsent(date, first -> new ArrayList<>()).add(value);
            }
        }
        List<Vintage> vintages = new ArrayList<>();
        Map<Stamp, Double> standing = new HashMap<>();
        long held = 0;
        for (Map.Entry<LocalDate, List<Value>> release : byDate.entrySet()) {
            if (eachIsWhole) {
                standing.clear();
            }
            standing.putAll(slots(release.getValue(), spacing));
            Map<Period, Double> periods = spacing.toPeriods(standing);
            if (!periods.isEmpty()) {
                vintages.add(new Vintage(release.getKey(), Series.of(periods)));
                held += Math.max(
                        standing.size(),
                        vintages.get(vintages.size() - 1).series().length());
            }
            if (held > Limits.CELLS) {
                throw new InvalidInputException(
                        grid.name() + " has more values in all its vintages together than the limit of " + Limits.CELLS
                                + ". Download fewer vintages or a shorter span.");
            }
        }
        if (vintages.size() > 1) {
            notes.add("The file holds " + vintages.size() + " vintages, from "
                    + vintages.get(0).date() + " to "
                    + vintages.get(vintages.size() - 1).date() + ". The latest is the series.");
        }
        return List.copyOf(vintages);
    }

    /** With NaN for a slot that is only marked as missing. */
    private Map<Stamp, Double> slots(List<Value> values, Spacing spacing) {
        Duplicates<Stamp> distinct = new Duplicates<>(grid, choices, notes);
        Map<Stamp, Double> slots = new HashMap<>();
        for (Value value : values) {
            spacing.slot(value.point().stamp()).ifPresent(slot -> {
                slots.put(slot, Double.NaN);
                distinct.add(slot, value.number(), value.point().position().row());
            });
        }
        distinct.forEach(slots::put);
        return slots;
    }

    private Series series(Map<Period, Double> periods) {
        if (periods.isEmpty()) {
            throw new InvalidInputException(
                    grid.name() + " does not cover one whole period. Use a longer file or a finer frequency.");
        }
        return Series.of(periods);
    }

    private void noteGaps(Series series) {
        List<Period> gaps = new ArrayList<>();
        for (Period period = series.first(); period.isBefore(series.last()); period = period.plus(1)) {
            if (series.value(period).isEmpty()) {
                gaps.add(period);
            }
        }
        if (!gaps.isEmpty()) {
            notes.add("There is no value for " + Text.list(gaps) + ".");
        }
    }
}
