package org.nstar.format.hub;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.OptionalInt;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Numbers;
import org.nstar.format.table.ParquetTables;
import org.nstar.format.table.Position;
import org.nstar.format.table.Source;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;

/** A file of a hub, in CSV or Parquet, whose dates are all written like 2026-01-10. */
final class HubTable {
    private final Grid grid;
    private final Table table;
    private final String columns;
    private final List<Integer> rows;
    private final Notes notes = new Notes();

    /** @param columns a sentence on those that it should have */
    HubTable(Source source, String columns, String... usual) {
        Source held = Source.of(source.name(), source.content());
        this.grid = ParquetTables.isOne(held.content())
                ? ParquetTables.read(held)
                : Grids.choose(held, Choices.NONE, sheet -> true);
        this.table = Table.closest(grid, usual);
        this.columns = columns;
        this.rows = table.rows(notes);
    }

    List<Integer> rows() {
        return rows;
    }

    OptionalInt find(String... names) {
        return table.column(names);
    }

    int require(String... names) {
        return find(names).orElseGet(() -> table.require(names[0], columns));
    }

    String text(int row, OptionalInt column, String otherwise) {
        return column.isPresent() ? grid.text(row, column.getAsInt()) : otherwise;
    }

    LocalDate date(int row, int column) {
        try {
            return LocalDate.parse(grid.text(row, column));
        } catch (DateTimeParseException e) {
            throw problem(row, column, Text.quote(grid.text(row, column)) + " is not a date like 2026-01-10.");
        }
    }

    /** NaN where one is missing. */
    double[] numbers(int column, List<Integer> wanted) {
        return new Numbers(grid, Choices.NONE.with(Choice.DECIMAL_MARK, "point"), notes)
                .read(Position.down(column, wanted));
    }

    InvalidInputException problem(int row, int column, String causeAndRemedy) {
        return grid.problem(row, column, causeAndRemedy);
    }
}
