package org.nstar.platform.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.fieldwork.task.TaskPacking;
import org.nstar.platform.fieldwork.task.TaskPlan;
import org.nstar.platform.fieldwork.wave.ItemOverride;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;

/**
 * Who can be asked in one wave, and what its operator has said of each item.
 *
 * @param pools as the policy sees them, before a form's fee is shared among its items
 * @param members of each pool in a random order; none for a survey of one, whose people are drawn later
 * @param items by their series' ids, like {@code overrides}
 */
record WaveStaff(
        Survey survey,
        List<PoolTerms> pools,
        List<List<Long>> members,
        Map<Long, SurveyItem> items,
        Map<Long, ItemOverride> overrides) {
    private static final int LARGEST_PANEL = 500;

    /** Among how many items a form's fee could be shared at best. */
    int fullestForm(int asked) {
        boolean hasFormFee =
                offers().stream().anyMatch(offer -> offer.pay().fee().isPositive());
        return hasFormFee ? Math.min(asked, rules().wholePanel() ? asked : rules().itemsPerPerson()) : 1;
    }

    /** An owned item is asked of its owner alone. */
    List<PoolTerms> poolsFor(long seriesId, int itemsOnAForm) {
        Optional<Long> owner = owner(seriesId);
        int ownersPool = owner.map(this::poolOf).orElse(-1);
        return IntStream.range(0, pools.size())
                .mapToObj(i -> new PoolTerms(
                        pools.get(i).pool(),
                        cost(offers().get(i).pay(), itemsOnAForm),
                        owner.isPresent() ? (i == ownersPool ? 1 : 0) : capacity(i),
                        pools.get(i).prior()))
                .toList();
    }

    int maxPeople() {
        return rules().wholePanel()
                ? Math.min(
                        LARGEST_PANEL,
                        IntStream.range(0, pools.size()).map(this::capacity).sum())
                : survey.terms().hiring().maxPeople();
    }

    OptionalInt fixed(long seriesId) {
        ItemOverride override = overrides.get(seriesId);
        if (override == ItemOverride.DROP) {
            return OptionalInt.of(0);
        }
        return rules().wholePanel()
                ? OptionalInt.of(maxPeople())
                : override == null ? OptionalInt.empty() : OptionalInt.of(1);
    }

    OptionalDouble weight(long seriesId) {
        SurveyItem item = items.get(seriesId);
        return item == null ? OptionalDouble.empty() : item.weight();
    }

    /** One who has left the survey's pools owns nothing, and nobody does where all are asked. */
    Optional<Long> owner(long seriesId) {
        return Optional.ofNullable(items.get(seriesId))
                .flatMap(SurveyItem::ownerId)
                .filter(owner -> !rules().wholePanel() && poolOf(owner) >= 0);
    }

    List<TaskPlan> forms(List<TaskPlan.Item> asked) {
        return IntStream.range(0, pools.size())
                .boxed()
                .flatMap(i -> TaskPacking.of(offers().get(i), members.get(i), asked, rules()).stream())
                .toList();
    }

    private int capacity(int pool) {
        int people = members.get(pool).size();
        if (people == 0) {
            return pools.get(pool).capacity();
        }
        return rules().wholePanel()
                ? people
                : Math.min(people, survey.terms().hiring().maxPeople());
    }

    private long cost(Pay pay, int itemsOnAForm) {
        long fee = (pay.fee().minor() + itemsOnAForm - 1) / itemsOnAForm + rules().itemFee();
        return new Pay(new Money(fee, pay.fee().currency()), pay.bonus(), pay.cutPercent())
                .reserve()
                .minor();
    }

    private int poolOf(long person) {
        return IntStream.range(0, members.size())
                .filter(i -> members.get(i).contains(person))
                .findFirst()
                .orElse(-1);
    }

    private List<PoolOffer> offers() {
        return survey.terms().hiring().pools();
    }

    private WaveRules rules() {
        return survey.terms().waves();
    }
}
