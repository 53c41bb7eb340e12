package org.nstar.format.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.format.table.Cell;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;
import org.nstar.format.table.TimeNames;

/** The rows without a period. A number in one must not vanish, unless it is plainly a total, a code or a footnote. */
final class StrayRows {
    private static final Pattern ABOUT_THE_SERIES =
            Pattern.compile(".*(weight|gewicht|poids|ponderation|code|base|unit|decimal).*");
    private static final Pattern LIKE_A_DATE = Pattern.compile("\\d[\\w./-]*");

    private final TimeAxis axis;
    private final int[] rows;

    StrayRows(TimeAxis axis) {
        this.axis = axis;
        BitSet dated = new BitSet();
        axis.rows().forEach(dated::set);
        int start = axis.dates().isNamed() ? axis.dates().header() + 1 : Math.max(0, first() - 1);
        this.rows = IntStream.range(start, axis.grid().height())
                .filter(row -> !dated.get(row))
                .toArray();
    }

    void check(List<Integer> valueColumns, Notes notes) {
        Grid grid = axis.grid();
        List<String> skipped = new ArrayList<>();
        for (int row : rows) {
            boolean valued = valueColumns.stream()
                    .anyMatch(column -> grid.cell(row, column).isNumber());
            if (valued && !isHarmless(row)) {
                throw DateColumn.notADate(grid, row, axis.column());
            }
            boolean interrupts = row < last() && !grid.cell(row, axis.column()).isBlank();
            if (row > first() && (valued || interrupts)) {
                skipped.add(grid.rowName(row) + " ("
                        + Text.quote(grid.filled(row).get(0).text()) + ")");
            }
        }
        if (!skipped.isEmpty()) {
            notes.add("Left out as having no period: " + Text.list(skipped) + ".");
        }
    }

    private boolean isHarmless(int row) {
        Grid grid = axis.grid();
        String label = grid.text(row, axis.column());
        List<Cell> cells = grid.filled(row);
        if (Table.isSummary(label)
                || (label.isEmpty() && Table.isSummary(cells.get(0).text()))
                || TimeNames.isTime(label)) {
            return true;
        }
        if (row < first()) {
            return axis.dates().isNamed()
                    ? ABOUT_THE_SERIES.matcher(Text.key(label)).matches()
                    : !LIKE_A_DATE.matcher(label).matches();
        }
        boolean apart = grid.isTransposed() || Table.isFootnote(label) || row > last() + 1 || !grid.isAdjacent(row);
        return row > last() && apart && !LIKE_A_DATE.matcher(label).matches();
    }

    private int first() {
        return axis.rows().get(0);
    }

    private int last() {
        return axis.rows().get(axis.rows().size() - 1);
    }
}
