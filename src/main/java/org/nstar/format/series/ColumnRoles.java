package org.nstar.format.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Notes;
import org.nstar.format.table.NumberTable;
import org.nstar.format.table.Text;
import org.nstar.format.table.TimeNames;
import org.nstar.format.table.Views;

/**
 * What the columns beside the time axis hold. Each is judged by cells from all of its length.
 *
 * @param values the columns of values
 * @param abridged those of them that are mostly written like {@code 85K} or {@code <1}
 * @param labels the other columns that have anything in them
 */
record ColumnRoles(List<Integer> values, List<Integer> abridged, List<Integer> labels) {
    private static final int SAMPLE = 200;
    private static final Pattern DIGITS = Pattern.compile("\\d+([.,]0)?");
    private static final Pattern WITHIN_A_YEAR = Pattern.compile("[0-4]?\\d|5[0-3]");

    private enum Role {
        EMPTY,
        TIME,
        LABEL,
        /** Whole numbers under a heading such as "Store". */
        KEY,
        /** Only texts like {@code 3M}, few of them different. */
        SHORTHAND,
        ABRIDGED,
        VALUE
    }

    /**
     * @param datesRepeat whether some rows share a date, so that something else must tell them apart
     * @param partsAcross whether the values are in other columns, one for each month or quarter
     */
    static ColumnRoles of(
            TimeAxis axis, Header header, List<Integer> columns, boolean datesRepeat, boolean partsAcross) {
        Role[] roles = new Role[axis.grid().width()];
        columns.forEach(column -> roles[column] = role(axis, header.name(column), column, datesRepeat));
        List<Integer> abridged = where(columns, column -> roles[column] == Role.ABRIDGED);
        abridged.forEach(column -> roles[column] = Role.VALUE);
        List<Role> found = Arrays.asList(roles);
        Role holding = Stream.of(Role.SHORTHAND, Role.KEY)
                .filter(role -> !partsAcross && !found.contains(Role.VALUE) && found.contains(role))
                .findFirst()
                .orElse(Role.VALUE);
        List<Integer> filled = where(columns, column -> roles[column] != Role.EMPTY && roles[column] != Role.TIME);
        List<Integer> numeric = where(filled, column -> roles[column] == holding);
        List<Integer> named = where(columns, column -> ColumnNames.isValue(header.name(column)));
        List<Integer> namedNumeric = where(named, column -> roles[column] == holding);
        // In a long table with a column called "value", the other numbers are codes such as a base year.
        boolean coded = !partsAcross
                && !named.isEmpty()
                && namedNumeric.size() <= 1
                && !axis.grid().isTransposed()
                && filled.size() > numeric.size();
        List<Integer> values = coded ? namedNumeric : numeric;
        BitSet taken = new BitSet();
        values.forEach(taken::set);
        return new ColumnRoles(values, where(abridged, taken::get), where(filled, column -> !taken.get(column)));
    }

    /** Unboxed, since a file with its periods across may have a million. */
    private static List<Integer> where(List<Integer> columns, IntPredicate test) {
        return IntList.of(columns.stream().mapToInt(Integer::intValue).filter(test));
    }

    private static Role role(TimeAxis axis, String name, int column, boolean datesRepeat) {
        Grid grid = axis.grid();
        IntList filled = IntList.of(
                axis.rows().ints().filter(row -> !grid.cell(row, column).isMissing()));
        int size = Math.min(SAMPLE, filled.size());
        List<Cell> cells = IntStream.range(0, size)
                .mapToObj(i -> grid.cell(filled.at((int) ((long) i * filled.size() / size)), column))
                .toList();
        if (cells.isEmpty()) {
            return Role.EMPTY;
        }
        if (TimeNames.isTime(name)
                && (!TimeNames.isAbbreviation(name) || cells.stream().allMatch(cell -> isTime(cell, grid)))) {
            return Role.TIME;
        }
        if (datesRepeat
                && TimeNames.key(name).endsWith("date")
                && cells.stream()
                        .allMatch(cell -> Dates.parseSerial(cell.text()).isPresent())) {
            return Role.TIME;
        }
        long numbers = cells.stream().filter(Cell::isNumber).count();
        long shorthands =
                numbers == size ? 0 : cells.stream().filter(Cell::isShorthand).count();
        if (numbers * 2 < size && numbers + shorthands < size) {
            return Role.LABEL;
        }
        if (!grid.isTransposed()) {
            boolean counts =
                    size > 2 && NumberTable.isCounter(name, Views.of(size, i -> grid.cell(filled.at(i), column)));
            if (ColumnNames.isAttribute(name)
                    || (column < axis.column() && (ColumnNames.isIdentityInNumbers(name) || counts))) {
                return Role.LABEL;
            }
            if (datesRepeat && ColumnNames.isKey(name) && cells.stream().allMatch(ColumnRoles::isCode)) {
                return Role.KEY;
            }
        }
        if (numbers * 2 >= size) {
            return Role.VALUE;
        }
        long different = cells.stream().distinct().count();
        boolean bounds =
                !datesRepeat && cells.stream().allMatch(cell -> cell.text().startsWith("<"));
        return numbers > 0 || bounds || (different > 1 && different * 2 > size) ? Role.ABRIDGED : Role.SHORTHAND;
    }

    /** Where nobody chose a series and one column alone is in plain numbers, that is the one. */
    ColumnRoles preferringPlain(Header header, Notes notes) {
        if (abridged.isEmpty() || values.size() != abridged.size() + 1) {
            return this;
        }
        notes.add("The column of plain numbers was read. The file also holds "
                + Text.list(header.labels(abridged).stream().map(Text::quote).toList()) + ".");
        return new ColumnRoles(
                values.stream().filter(column -> !abridged.contains(column)).toList(), List.of(), labels);
    }

    private static boolean isCode(Cell cell) {
        return !cell.isNumber() || DIGITS.matcher(cell.text()).matches();
    }

    /** Under a heading such as MON or kW, other numbers are values. */
    private static boolean isTime(Cell cell, Grid grid) {
        return !cell.isNumber()
                || (!grid.isTransposed()
                        && (WITHIN_A_YEAR.matcher(cell.text()).matches()
                                || Dates.parse(cell.text()).isPresent()));
    }
}
