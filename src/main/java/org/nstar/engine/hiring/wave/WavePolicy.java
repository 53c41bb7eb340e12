package org.nstar.engine.hiring.wave;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.QuestionEvidence;

/**
 * {@code nstar@2}, in three pure steps that live waves and backtests share: {@link Learning} gives each question its
 * beliefs, {@link #decide(List, Funding)} places a whole wave's people, and {@link #weigh} makes each round's forecast.
 * As a {@link Policy} it takes the same steps for a wave of one item with one horizon.
 *
 * @param fixed the number of people that every item asks, unless it has a number of its own
 */
public record WavePolicy(String name, OptionalInt fixed) implements Policy {
    public static final WavePolicy NSTAR = new WavePolicy("nstar@2", OptionalInt.empty());

    /** The key of an item that is alone in its survey. */
    public static final String ONLY_ITEM = "";

    /** Asks the same number for every item, as far as N_max, the pools and the money let it. */
    public static WavePolicy fixed(int people) {
        return new WavePolicy("fixed(n=" + people + ")@2", OptionalInt.of(people));
    }

    /** Never passes the money available, an item's N_max or a pool's capacity. The order of the items does not matter. */
    public WaveDecision decide(List<WaveItem> items, Funding funding) {
        return new Auction(items.stream().map(this::asSet).toList(), funding).decide(name);
    }

    /** One item's decision again, from what its wave allotted it. */
    public ItemDecision decide(WaveItem item, Allotment allotment) {
        return new ItemChoice(new Staffing(asSet(item)), allotment).decision(name);
    }

    /** For whoever responded, which may be nobody. The forecast keeps to the bounds of the machine's distribution. */
    public static WeighedForecast weigh(ItemRound round, List<PoolResponse> responses) {
        return new Weighing(round, responses).forecast();
    }

    @Override
    public Decision decide(PolicyInput input) {
        WaveItem item = new WaveItem(
                ONLY_ITEM,
                input.origin(),
                List.of(learned(input)),
                OptionalDouble.empty(),
                input.pools(),
                input.maxPeople(),
                input.seed());
        return decide(List.of(item), Funding.of(input.allowance()))
                .items()
                .get(0)
                .rounds()
                .get(0);
    }

    @Override
    public Forecast combine(PolicyInput input, List<PoolResponse> responses) {
        return weigh(learned(input), responses).forecast();
    }

    private WaveItem asSet(WaveItem item) {
        return item.fixed().isEmpty() && fixed.isPresent() ? item.fixedAt(fixed.getAsInt()) : item;
    }

    private static ItemRound learned(PolicyInput input) {
        QuestionEvidence evidence = QuestionEvidence.of(ONLY_ITEM, input.horizon(), input.past());
        return new ItemRound(
                input.machine(),
                new Learning(List.of(evidence))
                        .beliefs(evidence, input.pools(), input.machine().variance()));
    }
}
