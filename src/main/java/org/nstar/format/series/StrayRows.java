package org.nstar.format.series;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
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
    /** Thousands of series may share their columns, so each set of columns is checked once. */
    private final Map<List<Integer>, Finding> findings = new HashMap<>();

    /** @param harmful the first row whose number would vanish, or -1 */
    private record Finding(int harmful, String leftOut) {}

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
        Finding finding = rows.length == 0 ? new Finding(-1, "") : findings.computeIfAbsent(valueColumns, this::find);
        if (finding.harmful() >= 0) {
            throw DateColumn.notADate(axis.grid(), finding.harmful(), axis.column());
        }
        if (!finding.leftOut().isEmpty()) {
            notes.add("Left out as having no period: " + finding.leftOut() + ".");
        }
    }

    private Finding find(List<Integer> valueColumns) {
        Grid grid = axis.grid();
        IntList skipped = new IntList();
        for (int row : rows) {
            boolean valued = valueColumns.stream()
                    .anyMatch(column -> grid.cell(row, column).isNumber());
            if (valued && !isHarmless(row)) {
                return new Finding(row, "");
            }
            boolean interrupts = row < last() && !grid.cell(row, axis.column()).isBlank();
            if (row > first() && (valued || interrupts)) {
                skipped.append(row);
            }
        }
        return new Finding(-1, Text.list(grid.describe(skipped)));
    }

    private boolean isHarmless(int row) {
        Grid grid = axis.grid();
        String label = grid.text(row, axis.column());

        if (Table.isSummary(label)
                || (label.isEmpty() && Table.isSummary(grid.firstText(row)))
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
