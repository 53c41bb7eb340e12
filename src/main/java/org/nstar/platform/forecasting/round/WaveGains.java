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

/** What each planned or decided wave expected of asking people. It is as secret as the decisions are. */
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

    /**
     * A wave's ranking in sum.
     *
     * @param answers the places of all its items together
     * @param largestGain of any item's first purchase
     * @param firstUnfunded the rank after the last that is asked on its merit, if it would have been worth asking; or else 0
     */
    public record Totals(
            int items, int asked, int answers, double loss, double gain, double largestGain, int firstUnfunded) {
        /** The share by which asking should cut the weighted error. */
        public double cut() {
            return gain > 0 ? 1 - Math.sqrt(Math.max(0, 1 - gain / loss)) : 0;
        }
    }

    record StoredDemand(List<StoredStep> steps) {}

    record StoredStep(double gainPerCost, double cost) {}

    private final Sql sql;

    WaveGains(Sql sql) {
        this.sql = sql;
    }

    /** The series' ids are those of the decision's items, in their order. It replaces the ranking of an earlier plan. */
    public void rank(long waveId, List<Long> seriesIds, WaveDecision decision) {
        sql.update("delete from item_gain where wave_id = ?", waveId);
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
    }

    public void keepDemand(long waveId, WaveDecision decision) {
        sql.update("insert into wave_demand values (?, ?)", waveId, DEMAND.write(decision.demand()));
    }

    /** From the item that asking gains most on for its cost. Empty for a policy that decides round by round. */
    public Page<Ranked> ranked(long waveId, String search, Page.Request page) {
        return Page.of(
                sql.list(
                        """
                        select * from item_gain g where wave_id = :waveId and rank > :above and (:search = '%%' or exists (
                            select from wave w join survey_item using (survey_id)
                            where w.id = g.wave_id and series_id = g.series_id and label ilike :search))
                        order by rank limit :limit""",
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
                        Params.of("waveId", waveId)
                                .and("above", page.above())
                                .and("search", Sql.containing(search))
                                .and("limit", page.fetch())),
                page,
                Ranked::rank);
    }

    /** Of no items until the machine has forecast the wave. */
    public Totals totals(long waveId) {
        return sql.one(
                """
                with items as (select * from item_gain where wave_id = ?)
                select count(*) as items, count(*) filter (where n > 0) as asked, coalesce(sum(n), 0) as answers,
                       coalesce(sum(loss), 0) as loss, coalesce(sum(gain), 0) as gain, coalesce(max(first_gain), 0) as largest,
                       coalesce(min(rank) filter (where n = 0 and first_gain > 0 and ground in ('BUDGET', 'BEST_VALUE', 'LEARNING') and rank > (
                           select coalesce(max(rank), 0) from items where n > 0 and ground not in ('FIXED', 'EXPLORATION'))), 0) as unfunded
                from items""",
                row -> new Totals(
                        row.getInt("items"),
                        row.getInt("asked"),
                        row.getInt("answers"),
                        row.getDouble("loss"),
                        row.getDouble("gain"),
                        row.getDouble("largest"),
                        row.getInt("unfunded")),
                waveId);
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
