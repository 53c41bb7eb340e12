package org.nstar.format.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.nstar.engine.Figures;
import org.nstar.format.table.AmbiguousInputException.Option;

/** Collects one value for each key. A repeat of the same value is harmless; two different values are asked about. */
public final class Duplicates<K> {
    private static final List<Option> OPTIONS = List.of(
            new Option("first", "keep the one that comes first in the file"),
            new Option("last", "keep the one that comes last"));

    private final Grid grid;
    private final Choices choices;
    private final Notes notes;
    private final Map<K, Kept> values = new HashMap<>();

    private record Kept(double value, int row) {}

    public Duplicates(Grid grid, Choices choices, Notes notes) {
        this.grid = grid;
        this.choices = choices;
        this.notes = notes;
    }

    /** Ignores NaN. The key's {@code toString} names it in the question. */
    public void add(K key, double value, int row) {
        if (Double.isNaN(value)) {
            return;
        }
        Kept earlier = values.putIfAbsent(key, new Kept(value, row));
        if (earlier == null) {
            Heap.checkRoom(grid.name(), values.size());
            return;
        }
        if (earlier.value() == value) {
            notes.add("Values that the file repeats were counted once.");
        } else {
            String problem = grid.name() + " has two values for " + key + ": " + Figures.plain(earlier.value()) + " in "
                    + grid.rowName(earlier.row()) + " and " + Figures.plain(value) + " in " + grid.rowName(row)
                    + ".";
            String kept = choices.require(Choice.DUPLICATES, problem, OPTIONS);
            notes.add("Where the file has two different values, the " + kept + " was kept.");
            if (kept.equals("last")) {
                values.put(key, new Kept(value, row));
            }
        }
    }

    /** Hands each value over and forgets it, so that a million are never held twice. */
    public void drain(ObjDoubleConsumer<K> action) {
        values.entrySet().removeIf(entry -> {
            action.accept(entry.getKey(), entry.getValue().value());
            Heap.checkRoom(grid.name(), values.size());
            return true;
        });
    }
}
