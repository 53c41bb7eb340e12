package org.nstar.format.series;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.Choices;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.TimeNames;

/** When each row of a table applies and, if the file says so, when it became known. */
final class RowTimes {
    private static final int SECONDS_A_DAY = 86_400;

    private final TimeAxis axis;
    private final Stamp[] stamps;
    private final @Nullable LocalDate[] vintages;
    private final int vintageColumn;
    private final Map<Stamp, Integer> counts = new HashMap<>();
    private final List<LocalDate> days;
    private final Groups times;

    RowTimes(TimeAxis axis, Header header, Choices choices, Notes notes) {
        this.axis = axis;
        Grid grid = axis.grid();
        IntList rows = axis.rows();
        stamps = new Stamp[grid.height()];
        List<Stamp> read = axis.stamps(choices, notes);
        for (int i = 0; i < rows.size(); i++) {
            stamps[rows.at(i)] = read.get(i);
            counts.merge(read.get(i), 1, Integer::sum);
        }
        days = Spacing.days(counts.keySet());
        vintageColumn = IntStream.range(grid.isTransposed() ? axis.column() : 0, grid.width())
                .filter(column ->
                        !axis.covers(column) && TimeNames.isVintage(header.name(column)) && holdsDays(axis, column))
                .findFirst()
                .orElse(-1);
        vintages = new LocalDate[vintageColumn < 0 ? 0 : grid.height()];
        if (vintageColumn >= 0) {
            List<Stamp> known = DateColumn.read(grid, vintageColumn, rows, choices, notes);
            IntStream.range(0, rows.size())
                    .forEach(i -> vintages[rows.at(i)] = known.get(i).day());
        }
        times = Groups.of(rows.size(), i -> key(rows.at(i)));
    }

    private static boolean holdsDays(TimeAxis axis, int column) {
        return Dates.parse(axis.grid().text(axis.rows().at(0), column))
                .filter(date -> date.either().frequency() == null)
                .isPresent();
    }

    private long key(int row) {
        Frequency frequency = stamps[row].frequency();
        LocalDate vintage = vintage(row);
        long stamp = stamps[row].day().toEpochDay() * 64 + (frequency == null ? 0 : frequency.periodsPerYear());
        return (stamp << Integer.SIZE) + (vintage == null ? 0 : vintage.toEpochDay());
    }

    TimeAxis axis() {
        return axis;
    }

    boolean covers(int column) {
        return axis.covers(column) || column == vintageColumn;
    }

    Stamp stamp(int row) {
        return stamps[row];
    }

    /** Orders rows by their day and any time of day. */
    long moment(int row) {
        return stamps[row].day().toEpochDay() * SECONDS_A_DAY
                + Dates.secondOfDay(axis.grid().text(row, axis.column()));
    }

    boolean hasVintages() {
        return vintageColumn >= 0;
    }

    @Nullable
    LocalDate vintage(int row) {
        return hasVintages() ? vintages[row] : null;
    }

    /** How many rows bear each stamp. */
    Map<Stamp, Integer> counts() {
        return counts;
    }

    /** The stamps that are days, in order and each once. */
    List<LocalDate> days() {
        return days;
    }

    /** Alike for rows with the same stamp and vintage. */
    Groups times() {
        return times;
    }

    boolean datesRepeat() {
        return times.count() < axis.rows().size();
    }

    /** Whether the rows are dated by days that are no weeks or months apart. */
    boolean isDaily() {
        return days.size() > 1 && days.size() == counts.size() && !Spacing.arePeriods(days);
    }
}
