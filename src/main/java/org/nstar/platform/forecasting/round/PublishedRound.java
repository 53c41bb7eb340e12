package org.nstar.platform.forecasting.round;

import java.time.Instant;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Row;

/**
 * A published round in brief, in the unit that people are asked in.
 *
 * @param low with {@code high}, the 80% interval
 * @param bots how many of the responses are theirs
 * @param outcome NaN unless it is resolved
 * @param distribution which alone is in the target's unit
 */
public record PublishedRound(
        Period origin,
        Period targetPeriod,
        Round.State state,
        Instant publishedAt,
        double mean,
        double low,
        double high,
        double machine,
        double naive,
        int responses,
        int bots,
        double outcome,
        Target target,
        Distribution distribution) {

    public static final String COLUMNS = """
            forecast, origin, target_period, state, published_at, forecast_mean, forecast_low, forecast_high, machine_mean,
            naive_mean, responses, outcome,
            (select count(*) from response where exists (select from pool where kind = 'BOTS') and round_id = round.id
               and excluded_for is null and pool_id in (select id from pool where kind = 'BOTS')) as bots""";

    public static PublishedRound read(Row row, Target target) {
        return new PublishedRound(
                row.getPeriod("origin"),
                row.getPeriod("target_period"),
                row.getEnum("state", Round.State.class),
                row.getInstant("published_at"),
                target.toAsked(row.getDouble("forecast_mean")),
                target.toAsked(row.getDouble("forecast_low")),
                target.toAsked(row.getDouble("forecast_high")),
                target.toAsked(row.getDouble("machine_mean")),
                target.toAsked(row.getDouble("naive_mean")),
                row.getInt("responses"),
                row.getInt("bots"),
                target.toAsked(row.findDouble("outcome").orElse(Double.NaN)),
                target,
                RoundDistributions.published(row));
    }

    public int people() {
        return responses - bots;
    }

    public double quantile(double level) {
        return target.toAsked(distribution.quantile(level));
    }

    /** The chance that the outcome is above this value. */
    public double chanceAbove(double value) {
        return target == Target.LOG_CHANGE && value <= -100
                ? 1
                : distribution.probabilityAbove(target.fromAsked(value));
    }

    public boolean isResolved() {
        return state == Round.State.RESOLVED;
    }

    public boolean isVoided() {
        return state == Round.State.VOIDED;
    }

    public boolean isCovered() {
        return outcome >= low && outcome <= high;
    }

    public double miss() {
        return Math.abs(mean - outcome);
    }
}
