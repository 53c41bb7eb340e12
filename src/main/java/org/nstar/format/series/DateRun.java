package org.nstar.format.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Dates;
import org.nstar.format.table.DecimalPeriods;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;
import org.nstar.format.table.TimeNames;
import org.nstar.format.table.YearPart;

/**
 * The dates in one column, as evidence that it is the time axis.
 *
 * @param header the row above them that names the column as a time, or -1
 * @param distinct how many different dates there are
 * @param numeric whether they could all be values
 * @param years whether they are all whole years
 */
record DateRun(Grid grid, int column, int header, IntList rows, int distinct, boolean numeric, boolean years) {
    static final int DEEPEST_START = 300;
    private static final int MISSES_TO_GIVE_UP = 30;
    private static final int LONGEST_STEP_IN_DAYS = 3660;

    static Optional<DateRun> in(Grid grid, int column) {
        Scan scan = new Scan(grid, column);
        int row = 0;
        while (row < grid.height() && scan.take(row)) {
            row++;
        }
        return scan.result();
    }

    /** Goes down a column, and keeps only what a million rows leave room for. */
    private static final class Scan {
        private final Grid grid;
        private final int column;
        private final Map<String, Stamp> dates = new HashMap<>();
        private IntList rows = new IntList();
        private int header = -1;
        private boolean weeks;
        private boolean serials;
        private int misses;
        private int stamps;
        private int stepsUp;
        private int stepsDown;
        private long previousDay;

        Scan(Grid grid, int column) {
            this.grid = grid;
            this.column = column;
        }

        /** False once the column is known to be something else. */
        boolean take(int row) {
            Cell cell = grid.cell(row, column);
            Stamp stamp = dates.computeIfAbsent(cell.text(), text -> stamp(text).orElse(null));
            if (stamp != null) {
                Limits.checkDates(grid.name(), dates.size());
                add(row, stamp);
            } else if (rows.size() <= 2 && isHeading(row, cell.text()) && startsTable(grid, rows, column)) {
                startBelow(row, cell.text());
            } else if (rows.isEmpty()) {
                header = cell.isNumber() || row > header + 10 ? -1 : header;
            } else if (inheritsYear(cell)) {
                rows.append(row);
            } else if (!cell.isBlank() && (cell.isNumber() || hasNumber(grid, row))) {
                misses++;
            }
            return rows.isEmpty() ? row + 1 < DEEPEST_START : misses <= MISSES_TO_GIVE_UP + rows.size();
        }

        /** MON or AN beside values is the code of a series. */
        private boolean isHeading(int row, String text) {
            return TimeNames.headsDates(text)
                    && !(TimeNames.isAbbreviation(text)
                            && grid.eachFilled(row)
                                    .limit(TimeAxis.WIDEST_SEARCH)
                                    .anyMatch(cell ->
                                            cell.isNumber() && cell.text().length() > 4));
        }

        private Optional<Stamp> stamp(String text) {
            boolean named = header >= 0;
            return (named && weeks ? Dates.parseWeek(text) : Optional.<Dates.Reading>empty())
                    .or(() -> Dates.parse(text))
                    .or(() -> named && serials ? Dates.parseSerial(text) : Optional.empty())
                    .map(Dates.Reading::either)
                    .or(() -> named || column == 0 ? DecimalPeriods.roughly(text) : Optional.empty());
        }

        private void add(int row, Stamp stamp) {
            long step = stamp.day().toEpochDay() - previousDay;
            stepsUp += stamps > 0 && step >= 0 && step <= LONGEST_STEP_IN_DAYS ? 1 : 0;
            stepsDown += stamps > 0 && step <= 0 && step >= -LONGEST_STEP_IN_DAYS ? 1 : 0;
            previousDay = stamp.day().toEpochDay();
            stamps++;
            rows.append(row);
        }

        private void startBelow(int row, String heading) {
            header = row;
            weeks = TimeNames.part(heading).equals(Optional.of(Frequency.WEEKLY));
            serials = !TimeNames.isAbbreviation(heading) || List.of("tag", "ds").contains(TimeNames.key(heading));
            rows = new IntList();
            dates.clear();
            misses = 0;
            stamps = 0;
            stepsUp = 0;
            stepsDown = 0;
        }

        Optional<DateRun> result() {
            int titles = 0;
            while (titles + 1 < rows.size() && isTitle(grid, rows.at(titles), rows.at(titles + 1))) {
                titles++;
            }
            IntList dated = IntList.of(rows.ints().skip(titles));
            if (dated.isEmpty() || (dated.at(0) > 0 && namesOtherDates(grid, dated.at(0) - 1, column))) {
                return Optional.empty();
            }
            boolean numeric =
                    dated.ints().allMatch(row -> grid.cell(row, column).isNumber());
            if (header < 0 && (misses * 2 > dated.size() || (numeric && (!isOrderly() || isKey(dated.at(0) - 1))))) {
                return Optional.empty();
            }
            int distinct = Groups.ofTexts(dated.size(), i -> grid.text(dated.at(i), column))
                    .count();
            boolean years = (numeric || stamps == dated.size())
                    && dates.values().stream().allMatch(stamp -> stamp.frequency() == Frequency.ANNUAL);
            return Optional.of(new DateRun(grid, column, header, dated, distinct, numeric, years));
        }

        /** Values can look like years too, but years mostly move one way, in small steps. */
        private boolean isOrderly() {
            return Math.max(stepsUp, stepsDown) >= 0.65 * (stamps - 1);
        }

        /** Left of a row of years stands the heading of the labels, and not the years' own. */
        private boolean isKey(int row) {
            String name = row < 0 || grid.isTransposed() ? "" : grid.text(row, column);
            return ColumnNames.isKey(name)
                    && !ColumnNames.mentionsTime(name)
                    && !Text.key(name).matches(".*(year|date).*");
        }
    }

    /** What stands above the dates; empty if nothing does. */
    String heading() {
        int row = isNamed() ? header : rows.at(0) - 1;
        return row < 0 ? "" : grid.text(row, column);
    }

    boolean holdsDays() {
        return Dates.parse(grid.text(rows.at(rows.size() / 2), column))
                .filter(date -> date.either().frequency() == null)
                .isPresent();
    }

    /** Grows with the number of different periods: more if the column is named, less if they could be values. */
    int strength(int periods) {
        int strength = numeric ? periods : 2 * periods - 1;
        return isNamed() ? 4 * strength + 4 : strength;
    }

    int strength() {
        return strength(distinct);
    }

    /** A heading such as "Last update", as against a line of metadata that gives one beside that label. */
    private static boolean namesOtherDates(Grid grid, int row, int column) {
        return TimeNames.isOtherDate(grid.text(row, column))
                && grid.eachFilled(row)
                        .noneMatch(cell -> Character.isDigit(cell.text().charAt(0)));
    }

    boolean isNamed() {
        return header >= 0;
    }

    /** Such as {@code Feb} below {@code 2024 Jan}. */
    static boolean inheritsYear(Cell cell) {
        return YearPart.parse(cell.text())
                .filter(part -> !part.equals(YearPart.WHOLE))
                .isPresent();
    }

    /** A header below a date or two makes those part of the title. One below data is only repeated. */
    private static boolean startsTable(Grid grid, List<Integer> above, int column) {
        return above.stream()
                .noneMatch(row ->
                        grid.eachFilled(row).anyMatch(cell -> cell.isNumber() && !cell.equals(grid.cell(row, column))));
    }

    /** A date with a header between it and the next date. */
    private static boolean isTitle(Grid grid, int row, int next) {
        return next > row + 1 && row < DEEPEST_START && !hasNumber(grid, row) && !hasNumber(grid, row + 1);
    }

    private static boolean hasNumber(Grid grid, int row) {
        for (int column = 0; column < Math.min(grid.width(), TimeAxis.WIDEST_SEARCH); column++) {
            if (grid.cell(row, column).isNumber()) {
                return true;
            }
        }
        return false;
    }
}
