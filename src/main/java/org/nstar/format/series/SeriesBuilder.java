package org.nstar.format.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.series.SeriesFile.Vintage;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Numbers;
import org.nstar.format.table.Position;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;
import org.nstar.format.table.Views;

/** Makes one series from its cells: reads the numbers, and settles the frequency and the vintages. */
final class SeriesBuilder {
    private final Layout layout;
    private final Selection selection;
    private final Grid grid;
    private final Notes notes;
    private final List<Position> cells;
    private final Spacing spacing;
    private final WeekNames weeks;
    private final Slots slots;

    private SeriesBuilder(Layout layout, Selection selection, Choices choices, Notes notes) {
        this.layout = layout;
        this.selection = selection;
        this.grid = layout.grid();
        this.notes = notes;
        this.cells = layout.cells(selection, notes);
        double[] values = new Numbers(grid, choices, notes).read(cells);
        layout.missingCodes().apply(values, i -> grid.rowName(cells.get(i).row()), notes);
        Map<Stamp, Integer> known = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                layout.stamp(cells.get(i)).ifPresent(stamp -> known.merge(stamp, 1, Integer::sum));
            }
        }
        if (known.isEmpty()) {
            throw new InvalidInputException(grid.name() + " has no values for it.");
        }
        this.spacing = layout.spacing(known, choices, notes);
        this.weeks = spacing.weekNames(known.keySet());
        this.slots = new Slots(layout, spacing, cells, values, choices, notes);
    }

    static SeriesFile build(Layout layout, Selection selection, Choices choices, Notes notes) {
        SeriesBuilder builder = new SeriesBuilder(layout, selection, choices, notes);
        List<Vintage> vintages = builder.vintages();
        Series latest = vintages.isEmpty()
                ? builder.whole()
                : vintages.get(vintages.size() - 1).series();
        builder.noteGaps(latest);
        return new SeriesFile(selection.label(), latest, vintages, notes.toList());
    }

    /** A column is a whole vintage. A row with a date of its own only changes what earlier dates had said. */
    private List<Vintage> vintages() {
        List<Vintage> vintages = new ArrayList<>();
        Map<Stamp, Tally> standing = new HashMap<>();
        long held = 0;
        for (Map.Entry<LocalDate, IntList> release : releases().entrySet()) {
            if (selection.columnsAreVintages()) {
                standing.clear();
            }
            standing.putAll(slots.of(release.getValue().ints()));
            Optional<Series> series = series(standing);
            series.ifPresent(values -> vintages.add(new Vintage(release.getKey(), values)));
            held += Math.max(standing.size(), series.map(Series::length).orElse(0));
            Limits.checkValues(grid.name(), held);
        }
        if (vintages.size() > 1) {
            notes.add("The file holds " + vintages.size() + " vintages, from "
                    + vintages.get(0).date() + " to "
                    + vintages.get(vintages.size() - 1).date() + ". The latest is the series.");
        }
        return List.copyOf(vintages);
    }

    /** The indexes of the cells that became known on each day. */
    private NavigableMap<LocalDate, IntList> releases() {
        NavigableMap<LocalDate, IntList> releases = new TreeMap<>();
        int start = 0;
        for (Candidate candidate : selection.candidates()) {
            LocalDate ofColumn = selection.vintages().get(candidate.label());
            int room = ofColumn == null ? 1 : candidate.size();
            for (int i = start; i < start + candidate.size(); i++) {
                LocalDate date = ofColumn != null
                        ? ofColumn
                        : layout.rowTimes().vintage(cells.get(i).row());
                if (date != null) {
                    releases.computeIfAbsent(date, first -> new IntList(room)).append(i);
                }
            }
            start += candidate.size();
        }
        return releases;
    }

    private Series whole() {
        return series(slots.of(IntStream.range(0, cells.size())))
                .orElseThrow(() -> new InvalidInputException(
                        grid.name() + " does not cover one whole period. Use a longer file or a finer frequency."));
    }

    private Optional<Series> series(Map<Stamp, Tally> values) {
        Map<Period, Double> periods = spacing.toPeriods(values, layout.sales(), notes);
        return periods.isEmpty()
                ? Optional.empty()
                : Optional.of(Series.of(periods).named(weeks));
    }

    private void noteGaps(Series series) {
        double[] values = series.toArray();
        IntList gaps = IntList.of(IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])));
        if (!gaps.isEmpty()) {
            notes.add("There is no value for "
                    + Text.list(Views.of(
                            gaps.size(), i -> series.first().plus(gaps.at(i)).label())) + ".");
        }
    }
}
