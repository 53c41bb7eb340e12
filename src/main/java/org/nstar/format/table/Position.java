package org.nstar.format.table;

import java.util.List;

/** Where a cell is in a {@link Grid}. */
public record Position(int row, int column) {
    public static List<Position> down(int column, List<Integer> rows) {
        return Views.of(rows.size(), index -> new Position(rows.get(index), column));
    }

    public Cell in(Grid grid) {
        return grid.cell(row, column);
    }
}
