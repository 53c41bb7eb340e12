package org.nstar.format.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Duplicates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Numbers;
import org.nstar.format.table.Position;
import org.nstar.format.table.Text;

/** Gathers a panel from the rows of a grid. */
final class PanelBuilder {
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("^(\\d++)[.,]0++$");

    private final Grid grid;
    private final Notes notes = new Notes();
    private final Numbers numbers;
    private final Duplicates<Key> forecasts;
    private final List<String> incomplete = new ArrayList<>();

    /** Comparable, because neighbouring origins and numbered forecasters share hash codes by the dozen. */
    private record Key(Period origin, String forecaster) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            int order = origin.compareTo(other.origin);
            return order != 0 ? order : forecaster.compareTo(other.forecaster);
        }

        @Override
        public String toString() {
            return "forecaster " + Text.quote(forecaster) + " at the origin " + origin;
        }
    }

    PanelBuilder(Grid grid, Choices choices) {
        this.grid = grid;
        this.numbers = new Numbers(grid, choices, notes);
        this.forecasts = new Duplicates<>(grid, choices, notes);
    }

    Notes notes() {
        return notes;
    }

    double[] numbers(int column, List<Integer> rows) {
        return numbers.read(Position.down(column, rows));
    }

    /** A forecast that is not finite is left out. Without a column of forecasters, it is the consensus. */
    void add(int row, Period origin, OptionalInt forecasters, double forecast) {
        if (!Double.isFinite(forecast)) {
            incomplete.add(grid.rowName(row));
            return;
        }
        if (forecasters.isEmpty()) {
            notes.add("The file holds the survey's consensus, not each person's forecast.");
        }
        String forecaster = forecasters.isPresent() ? forecaster(row, forecasters.getAsInt()) : PanelFiles.CONSENSUS;
        forecasts.add(new Key(origin, forecaster), forecast, row);
    }

    private String forecaster(int row, int column) {
        Cell cell = grid.cell(row, column);
        if (cell.isBlank()) {
            throw grid.problem(row, column, "the forecaster is missing. Give each forecast a name or a number.");
        }
        // A spreadsheet or pandas can turn the id 12 into 12.0.
        return WHOLE_WITH_DECIMALS.matcher(cell.text()).replaceFirst("$1");
    }

    Panel toPanel() {
        if (!incomplete.isEmpty()) {
            notes.add("Left out for lack of a forecast: " + Text.list(incomplete) + ".");
        }
        List<Panel.Entry> entries = new ArrayList<>();
        forecasts.forEach((key, forecast) -> entries.add(new Panel.Entry(key.origin(), key.forecaster(), forecast)));
        return new Panel(entries, notes.toList());
    }
}
