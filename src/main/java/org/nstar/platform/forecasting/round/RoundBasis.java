package org.nstar.platform.forecasting.round;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Departures;
import org.nstar.engine.hiring.learning.PoolBeliefs;
import org.nstar.engine.hiring.learning.QuestionBeliefs;
import org.nstar.engine.hiring.wave.Allotment;
import org.nstar.engine.hiring.wave.ItemRound;
import org.nstar.engine.hiring.wave.WaveItem;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.StoredFormat;

/**
 * What a round of a {@link WavePolicy} was decided on, as stored: its beliefs, and its item's terms and allotment. With
 * the machine's prediction it gives the forecast again, and with the item's other rounds the decision.
 */
public record RoundBasis(StoredEvidence.OfMachine machine, List<OfPool> pools, OfItem item) {
    static final StoredFormat<RoundBasis> FORMAT = StoredFormat.of(RoundBasis.class);

    public static RoundBasis of(WaveItem item, QuestionBeliefs beliefs, Allotment allotment) {
        return new RoundBasis(
                StoredEvidence.OfMachine.of(beliefs.machine()),
                IntStream.range(0, item.pools().size())
                        .mapToObj(p ->
                                OfPool.of(item.pools().get(p), beliefs.pools().get(p)))
                        .toList(),
                new OfItem(
                        item.key(),
                        item.weight(),
                        item.maxPeople(),
                        item.fixed(),
                        item.seed(),
                        allotment.price(),
                        allotment.money(),
                        allotment.open(),
                        allotment.lotChance()));
    }

    public ItemRound round(Prediction prediction) {
        return new ItemRound(
                prediction,
                new QuestionBeliefs(
                        machine.restored(), pools.stream().map(OfPool::beliefs).toList()));
    }

    /** The rounds are all those of the item, this one included, in the order of their ids. */
    public WaveItem item(Period origin, List<ItemRound> rounds) {
        return new WaveItem(
                item.key(),
                origin,
                rounds,
                item.weight(),
                pools.stream().map(OfPool::terms).toList(),
                item.maxPeople(),
                item.fixed(),
                Optional.empty(),
                item.seed());
    }

    public Allotment allotment() {
        return new Allotment(item.price(), item.money(), item.open(), item.lotChance());
    }

    record OfItem(
            String key,
            OptionalDouble weight,
            int maxPeople,
            OptionalInt fixed,
            long seed,
            double price,
            long money,
            boolean open,
            double lotChance) {}

    record OfPool(
            String pool,
            long cost,
            int capacity,
            double size,
            double ownShare,
            double steadyShare,
            double insight,
            double insightDoubt,
            double bias,
            double width,
            double statedSpread,
            double statedTrust,
            int rounds,
            int responses,
            boolean onPrior) {
        static OfPool of(PoolTerms terms, PoolBeliefs pool) {
            return new OfPool(
                    terms.pool(),
                    terms.cost(),
                    terms.capacity(),
                    pool.departures().size(),
                    pool.departures().ownShare(),
                    pool.departures().steadyShare(),
                    pool.insight(),
                    pool.insightDoubt(),
                    pool.bias(),
                    pool.width(),
                    pool.statedSpread(),
                    pool.statedTrust(),
                    pool.rounds(),
                    pool.responses(),
                    pool.onPrior());
        }

        /** Without the operator's prior, which has gone into the beliefs. */
        PoolTerms terms() {
            return new PoolTerms(pool, cost, capacity, Optional.empty());
        }

        PoolBeliefs beliefs() {
            return new PoolBeliefs(
                    pool,
                    new Departures(size, ownShare, steadyShare),
                    insight,
                    insightDoubt,
                    bias,
                    width,
                    statedSpread,
                    statedTrust,
                    rounds,
                    responses,
                    onPrior);
        }
    }
}
