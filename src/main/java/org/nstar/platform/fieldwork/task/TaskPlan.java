package org.nstar.platform.fieldwork.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.money.Pay;

/** The items that one person of a pool is to be asked for. */
public record TaskPlan(PoolOffer pool, List<Item> items) {
    /** A series' rounds in a wave, and how many people of each pool are to be asked for them. */
    public record Item(List<AskedRound> rounds, Map<PoolOffer, Integer> places) {
        public long seriesId() {
            return rounds.get(0).seriesId();
        }

        public int n() {
            return places.values().stream().mapToInt(Integer::intValue).sum();
        }
    }

    /** Fills every place with as few tasks as can be, of nearly equal length. */
    public static List<TaskPlan> covering(List<Item> items, List<PoolOffer> pools) {
        List<TaskPlan> plans = new ArrayList<>();
        for (PoolOffer pool : pools) {
            int people = items.stream()
                    .mapToInt(item -> item.places().getOrDefault(pool, 0))
                    .max()
                    .orElse(0);
            List<TaskPlan> own = Stream.generate(() -> new TaskPlan(pool, new ArrayList<>()))
                    .limit(people)
                    .toList();
            int next = 0;
            for (Item item : items) {
                for (int place = 0; place < item.places().getOrDefault(pool, 0); place++) {
                    own.get(next++ % people).items().add(item);
                }
            }
            plans.addAll(own);
        }
        return plans;
    }

    /** One fee for the form, and a bonus for each item. */
    public Pay pay() {
        Pay offered = pool.pay();
        return new Pay(offered.fee(), offered.bonus().times(items.size()), offered.cutPercent());
    }

    int rounds() {
        return items.stream().mapToInt(item -> item.rounds().size()).sum();
    }
}
