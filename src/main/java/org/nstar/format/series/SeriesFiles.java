package org.nstar.format.series;

import java.util.ArrayList;
import java.util.List;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Series;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Source;

/** Reads one series from a file, or all of them. */
public final class SeriesFiles {
    private SeriesFiles() {}

    public static SeriesFile read(Source source) {
        return read(source, Choices.NONE);
    }

    /** Throws {@link AmbiguousInputException} for the first thing that the file leaves open after the choices. */
    public static SeriesFile read(Source source, Choices choices) {
        Notes notes = new Notes();
        Layout layout = layout(source, Layout.Wanted.ONE, choices, notes);
        Selection selection = Selection.of(layout.grid(), layout.candidates(), choices, notes);
        return SeriesBuilder.build(layout, selection, choices, notes);
    }

    /**
     * Every series in the file's order, or those in the column of numbers that is chosen. One that cannot be read is
     * listed as a failure. Where none can, the first one's exception is thrown, since the cause is then the file's.
     */
    public static SeriesSet readAll(Source source, Choices choices) {
        return readMany(source, Layout.Wanted.ALL, choices);
    }

    /** As {@link #readAll}, but asks which column of order lines counts, so that each label gives one series. */
    public static SeriesSet readItems(Source source, Choices choices) {
        return readMany(source, Layout.Wanted.ITEMS, choices);
    }

    private static SeriesSet readMany(Source source, Layout.Wanted wanted, Choices choices) {
        Notes notes = new Notes();
        Layout layout = layout(source, wanted, choices, notes);
        List<SeriesFile> read = new ArrayList<>();
        List<SeriesSet.Failure> failures = new ArrayList<>();
        InvalidInputException first = null;
        List<Selection> all = Selection.grouped(layout.grid(), layout.allCandidates());
        Limits.checkSeries(layout.grid().name(), all.size());
        long held = 0;
        for (Selection selection : all) {
            try {
                SeriesFile one = SeriesBuilder.build(layout, selection, choices, new Notes());
                held += one.releases().stream().mapToLong(Series::length).sum();
                read.add(one);
            } catch (InvalidInputException e) {
                failures.add(SeriesSet.Failure.of(selection.label(), e));
                first = first == null ? e : first;
            }
            Limits.checkValues(layout.grid().name(), held);
        }
        if (read.isEmpty() && first != null) {
            throw first;
        }
        return SeriesSet.sharingNotes(read, failures, notes.toList());
    }

    private static Layout layout(Source source, Layout.Wanted wanted, Choices choices, Notes notes) {
        Grid sheet = Grids.choose(
                source,
                choices,
                grid -> TimeAxis.find(grid, Choices.NONE)
                        .filter(TimeAxis::isConvincing)
                        .isPresent());
        return new Layout(
                TimeAxis.find(sheet, choices).orElseThrow(() -> TimeAxis.absent(sheet)), wanted, choices, notes);
    }
}
