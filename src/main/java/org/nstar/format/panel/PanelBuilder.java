package org.nstar.format.panel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Duplicates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Numbers;
import org.nstar.format.table.Position;
import org.nstar.format.table.Text;
import org.nstar.format.table.Views;

/** Gathers a panel from the rows of a grid. */
final class PanelBuilder {
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("^(\\d++)[.,]0++$");

    private final Grid grid;
    private final Notes notes = new Notes();
    private final Numbers numbers;
    private final Duplicates<Key> forecasts;
    private final IntList incomplete = new IntList();

    /** By the forecast too, so that of two different ones the kept one has its own quantiles. */
    private final Map<Map.Entry<Key, Double>, Map<Double, Double>> stated =
            new TreeMap<>(Map.Entry.<Key, Double>comparingByKey().thenComparing(Map.Entry.comparingByValue()));

    /** One number of a survey. */
    record Asked(String series, int horizon) {
        /** For a panel of one number. */
        static final Asked ONLY = new Asked("", 0);
    }

    /** Comparable, because neighbouring origins and numbered forecasters share hash codes by the dozen. */
    private record Key(Asked asked, Period origin, String forecaster) implements Comparable<Key> {
        private static final Comparator<Key> ORDER = Comparator.comparing(Key::origin)
                .thenComparing(Key::forecaster)
                .thenComparing(key -> key.asked.series())
                .thenComparingInt(key -> key.asked.horizon());

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }

        @Override
        public String toString() {
            return "forecaster " + Text.quote(forecaster) + " at the origin " + origin
                    + (asked.equals(Asked.ONLY)
                            ? ""
                            : " for " + Text.quote(asked.series()) + " at horizon " + asked.horizon());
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
        add(row, Asked.ONLY, origin, forecasters, forecast, Map.of());
    }

    void add(
            int row,
            Asked asked,
            Period origin,
            OptionalInt forecasters,
            double forecast,
            Map<Double, Double> quantiles) {
        if (!Double.isFinite(forecast)) {
            incomplete.append(row);
            return;
        }
        if (forecasters.isEmpty()) {
            notes.add("The file holds the survey's consensus, not each person's forecast.");
        }
        String forecaster = forecasters.isPresent() ? forecaster(row, forecasters.getAsInt()) : PanelFiles.CONSENSUS;
        Key key = new Key(asked, origin, forecaster);
        forecasts.add(key, forecast, row);
        if (!quantiles.isEmpty()) {
            stated.put(Map.entry(key, forecast), quantiles);
        }
    }

    String forecaster(int row, int column) {
        Cell cell = grid.cell(row, column);
        if (cell.isBlank()) {
            throw grid.problem(row, column, "the forecaster is missing. Give each forecast a name or a number.");
        }
        // A spreadsheet or pandas can turn the id 12 into 12.0.
        return WHOLE_WITH_DECIMALS.matcher(cell.text()).replaceFirst("$1");
    }

    Panel toPanel() {
        List<Panel.Entry> entries = entries().getOrDefault(Asked.ONLY, List.of());
        return new Panel(entries, notes.toList());
    }

    /** Completes the notes. */
    Map<Asked, List<Panel.Entry>> entries() {
        if (!incomplete.isEmpty()) {
            notes.add("Left out for lack of a forecast: "
                    + Text.list(Views.of(incomplete.size(), i -> grid.rowName(incomplete.at(i)))) + ".");
        }
        Map<Asked, List<Panel.Entry>> entries = new HashMap<>();
        forecasts.drain((key, forecast) -> entries.computeIfAbsent(key.asked(), asked -> new ArrayList<>())
                .add(new Panel.Entry(
                        key.origin(),
                        key.forecaster(),
                        forecast,
                        stated.getOrDefault(Map.entry(key, forecast), Map.of()))));
        return entries;
    }
}
