package org.nstar.platform.fieldwork.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.WaveRules;

/** Puts one pool's places in a wave on forms: one for each person, as few as can be, and of nearly equal length. */
public final class TaskPacking {
    private final PoolOffer pool;
    private final int limit;
    private final List<TaskPlan> forms = new ArrayList<>();

    private TaskPacking(PoolOffer pool, int limit) {
        this.pool = pool;
        this.limit = limit;
    }

    /** {@code members} are the pool's people in a random order, or none where they are not known by name. */
    public static List<TaskPlan> of(PoolOffer pool, List<Long> members, List<TaskPlan.Item> items, WaveRules rules) {
        TaskPacking packing =
                new TaskPacking(pool, rules.wholePanel() ? WaveRules.MOST_ITEMS_ON_A_FORM : rules.itemsPerPerson());
        List<TaskPlan.Item> asked =
                items.stream().filter(item -> packing.places(item) > 0).toList();
        asked.stream().filter(item -> item.owner().isPresent()).forEach(packing::giveToOwner);
        List<TaskPlan.Item> unowned =
                asked.stream().filter(item -> item.owner().isEmpty()).toList();
        packing.addForms(unowned, members, rules.wholePanel());
        unowned.forEach(packing::spread);
        return packing.forms.stream().filter(form -> !form.items().isEmpty()).toList();
    }

    private int places(TaskPlan.Item item) {
        return item.places().getOrDefault(pool, 0);
    }

    private void giveToOwner(TaskPlan.Item item) {
        forms.stream()
                .filter(form -> form.person().equals(item.owner()))
                .findFirst()
                .orElseGet(() -> add(item.owner()))
                .items()
                .add(item);
    }

    /** As many as the unowned places need, as far as there are people who own nothing in this wave. */
    private void addForms(List<TaskPlan.Item> unowned, List<Long> members, boolean byName) {
        int total = unowned.stream().mapToInt(this::places).sum();
        int needed = Math.max(unowned.stream().mapToInt(this::places).max().orElse(0), (total + limit - 1) / limit);
        int free = members.isEmpty() ? needed : members.size() - forms.size();
        for (int i = 0; i < Math.min(needed, free); i++) {
            add(byName && !members.isEmpty() ? Optional.of(members.get(i)) : Optional.empty());
        }
    }

    /** Owners' forms are filled up last. Where all are full, a further form waits for someone who joins in time. */
    private void spread(TaskPlan.Item item) {
        List<TaskPlan> shortest = forms.stream()
                .filter(form -> form.items().size() < limit)
                .sorted(Comparator.comparing(TaskPacking::isOwners)
                        .thenComparing(form -> form.items().size()))
                .limit(places(item))
                .toList();
        shortest.forEach(form -> form.items().add(item));
        for (int place = shortest.size(); place < places(item); place++) {
            add(Optional.empty()).items().add(item);
        }
    }

    private static boolean isOwners(TaskPlan form) {
        return !form.items().isEmpty() && form.items().get(0).owner().isPresent();
    }

    private TaskPlan add(Optional<Long> person) {
        TaskPlan form = new TaskPlan(pool, person, new ArrayList<>());
        forms.add(form);
        return form;
    }
}
