package org.nstar.format.series;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Duplicates;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Position;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;
import org.nstar.format.table.Views;

/** Puts a series' cells into their slots, and settles what it means where several cells share one. */
final class Slots {
    private final Layout layout;
    private final Spacing spacing;
    private final List<Position> cells;
    private final double[] values;
    private final Choices choices;
    private final Notes notes;

    /** A slot, and the cells with a value in it. */
    private record Shared(Stamp slot, IntList members) {}

    Slots(Layout layout, Spacing spacing, List<Position> cells, double[] values, Choices choices, Notes notes) {
        this.layout = layout;
        this.spacing = spacing;
        this.cells = cells;
        this.values = values;
        this.choices = choices;
        this.notes = notes;
    }

    /** Of the cells with these indexes. */
    Map<Stamp, Tally> of(IntStream indexes) {
        Map<Stamp, IntList> members = new LinkedHashMap<>();
        indexes.forEach(i -> layout.stamp(cells.get(i)).flatMap(spacing::slot).ifPresent(slot -> {
            IntList known = members.computeIfAbsent(slot, first -> new IntList(1));
            if (!Double.isNaN(values[i])) {
                known.append(i);
            }
        }));
        Map<Stamp, Tally> slots = new HashMap<>();
        List<Shared> shared = new ArrayList<>();
        members.forEach((slot, known) -> {
            slots.put(slot, known.isEmpty() ? Tally.MISSING : Tally.of(values[known.at(0)]));
            if (known.size() > 1) {
                shared.add(new Shared(slot, known));
            }
        });
        if (!shared.isEmpty()) {
            settle(shared, slots);
        }
        return slots;
    }

    private void settle(List<Shared> shared, Map<Stamp, Tally> slots) {
        Optional<String> method = method(shared, slots.size());
        Duplicates<Stamp> duplicates = new Duplicates<>(layout.grid(), choices, notes);
        for (Shared one : shared) {
            if (method.isPresent() && !method.get().equals(Reduction.LAST)) {
                BigDecimal sum = one.members()
                        .ints()
                        .mapToObj(i -> BigDecimal.valueOf(values[i]))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                slots.put(
                        one.slot(),
                        new Tally(
                                sum.doubleValue(),
                                method.get().equals(Reduction.SUM)
                                        ? 1
                                        : one.members().size()));
            } else {
                long latest = method.isPresent()
                        ? one.members().ints().mapToLong(this::moment).max().orElseThrow()
                        : Long.MIN_VALUE;
                one.members()
                        .ints()
                        .filter(i -> moment(i) >= latest)
                        .forEach(i -> duplicates.add(
                                one.slot(), values[i], cells.get(i).row()));
            }
        }
        duplicates.drain((slot, value) -> slots.put(slot, Tally.of(value)));
        method.ifPresent(chosen -> notes.add(
                switch (chosen) {
                    case Reduction.SUM ->
                        "Rows that share a " + spacing.slotName() + " were added up, also where they are equal.";
                    case Reduction.LAST -> "Of rows that share a " + spacing.slotName() + ", the latest was taken.";
                    default -> "Rows that share a " + spacing.slotName() + " were averaged.";
                }));
    }

    /** How the cells of a slot are joined; empty if they are repeats or corrections, of which one counts. */
    private Optional<String> method(List<Shared> shared, int slots) {
        if (choices.get(Choice.DUPLICATES).isPresent()) {
            return Optional.empty();
        }
        Optional<Shared> differing = shared.stream()
                .filter(one -> one.members()
                        .ints()
                        .anyMatch(i -> values[i] != values[one.members().at(0)]))
                .findFirst();
        boolean apart = shared.stream()
                .anyMatch(one -> one.members()
                        .ints()
                        .anyMatch(i -> moment(i) != moment(one.members().at(0))));
        boolean sales = Reduction.isSum(choices) && (apart || layout.sales().isPresent() || spacing.slots() == null);
        long extra = shared.stream().mapToLong(one -> one.members().size() - 1).sum();
        boolean many = extra >= 3 && extra * 2 >= slots;
        boolean nothingElseToReduce = choices.get(Choice.REDUCE).isPresent() && spacing.reduction() == null;
        if (!sales && (differing.isEmpty() || !(apart || many || layout.holdsLines() || nothingElseToReduce))) {
            return Optional.empty();
        }
        Shared example = differing.orElse(shared.get(0));
        String rows = Text.list(Views.of(
                example.members().size(),
                i -> layout.grid().rowName(cells.get(example.members().at(i)).row())));
        return Optional.of(Reduction.method(
                layout.grid().name() + " has several values for " + example.slot() + ", in " + rows + ".",
                spacing.frequency(),
                choices));
    }

    private long moment(int index) {
        return layout.rowTimes().moment(cells.get(index).row());
    }
}
