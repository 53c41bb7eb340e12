package org.nstar.platform.fieldwork.task;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;

/**
 * The items that one person of a pool is to be asked for.
 *
 * @param person whom it is addressed to; otherwise someone is drawn
 */
public record TaskPlan(PoolOffer pool, Optional<Long> person, List<Item> items) {
    /** A series' rounds in a wave, how many people of each pool are to be asked for them, and its owner if it has one. */
    public record Item(List<AskedRound> rounds, Map<PoolOffer, Integer> places, Optional<Long> owner) {
        public long seriesId() {
            return rounds.get(0).seriesId();
        }

        public int n() {
            return places.values().stream().mapToInt(Integer::intValue).sum();
        }
    }

    /** The form's fee, and the fee and bonus of each item. */
    public Pay pay(WaveRules rules) {
        Pay offered = pool.pay();
        Money itemFees = new Money(rules.itemFee(), offered.fee().currency()).times(items.size());
        return new Pay(offered.fee().plus(itemFees), offered.bonus().times(items.size()), offered.cutPercent());
    }

    int rounds() {
        return items.stream().mapToInt(item -> item.rounds().size()).sum();
    }
}
