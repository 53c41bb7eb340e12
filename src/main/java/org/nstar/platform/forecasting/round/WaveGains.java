package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.wave.Demand;
import org.nstar.engine.hiring.wave.ItemDecision;
import org.nstar.engine.hiring.wave.ItemGain;
import org.nstar.engine.hiring.wave.WaveDecision;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.db.StoredFormat;

/** What each decided wave expected of asking people. It is as secret as the decisions are. */
@ApplicationScoped
public class WaveGains {
    private static final StoredFormat<Demand> DEMAND = StoredFormat.of(
            StoredDemand.class,
            demand -> new StoredDemand(demand.steps().stream()
                    .map(step -> new StoredStep(step.gainPerCost(), step.cost()))
                    .toList()),
            stored -> new Demand(stored.steps().stream()
                    .map(step -> new Demand.Step(step.gainPerCost(), step.cost()))
                    .toList()));

    /** An item in its wave's ranking, which counts from 1. */
    public record Ranked(int rank, long seriesId, ItemGain expected) {}

    /** What a survey's wave, opened then, expected a usual one to buy. */
    public record LastDemand(Instant openedAt, Optional<Demand> demand) {}

    record StoredDemand(List<StoredStep> steps) {}

    record StoredStep(double gainPerCost, double cost) {}

    private final Sql sql;

    WaveGains(Sql sql) {
        this.sql = sql;
    }

    /** The series' ids are those of the decision's items, in their order. Call it once the places are fixed. */
    public void store(long waveId, List<Long> seriesIds, WaveDecision decision) {
        List<ItemDecision> items = decision.items();
        List<Integer> order = IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                                (Integer i) -> -items.get(i).expected().rank())
                        .thenComparingInt(i -> -items.get(i).n())
                        .thenComparing(i -> items.get(i).key()))
                .toList();
        sql.batch(
                "insert into item_gain values (:waveId, :seriesId, :n, :ground, :loss, :gain, :firstGain, :firstCost, :rank)",
                IntStream.range(0, order.size()).boxed().toList(),
                place -> {
                    ItemGain expected = items.get(order.get(place)).expected();
                    return Params.of("waveId", waveId)
                            .and("seriesId", seriesIds.get(order.get(place)))
                            .and("n", expected.n())
                            .and("ground", expected.ground())
                            .and("loss", expected.loss())
                            .and("gain", expected.gain())
                            .and("firstGain", expected.firstGain())
                            .and("firstCost", expected.firstCost())
                            .and("rank", place + 1);
                });
        sql.update("insert into wave_demand values (?, ?)", waveId, DEMAND.write(decision.demand()));
    }

    /** From the item that asking gains most on for its cost. Empty for a policy that decides round by round. */
    public Page<Ranked> ranked(long waveId, Page.Request page) {
        return Page.of(
                sql.list(
                        "select * from item_gain where wave_id = ? and rank > ? order by rank limit ?",
                        row -> new Ranked(
                                row.getInt("rank"),
                                row.getLong("series_id"),
                                new ItemGain(
                                        row.getInt("n"),
                                        row.getEnum("ground", Decision.Ground.class),
                                        row.getDouble("loss"),
                                        row.getDouble("gain"),
                                        row.getDouble("first_gain"),
                                        row.getLong("first_cost"))),
                        waveId,
                        page.above(),
                        page.fetch()),
                page,
                Ranked::rank);
    }

    /** Of the survey's latest decided wave. It has no demand under a policy that decides round by round. */
    public Optional<LastDemand> lastDemand(long surveyId) {
        return sql.first(
                """
                select w.opened_at, d.demand from wave w left join wave_demand d on d.wave_id = w.id
                where w.survey_id = ? and exists (select from wave_data where wave_id = w.id) order by w.id desc limit 1""",
                row -> new LastDemand(
                        row.getInstant("opened_at"), row.findString("demand").map(DEMAND::read)),
                surveyId);
    }
}
