package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.DistributionColumns;
import org.nstar.platform.db.Row;

/**
 * A forecaster's stored answer.
 *
 * @param typed in the unit that they were asked in; the other numbers are in the target's
 * @param quantiles where they gave quantiles or bins
 * @param probabilities of the bins, in percent
 * @param excludedFor why it is left out of the forecast
 * @param keyedIn whether an operator typed it in for them
 */
public record Response(
        long id,
        long taskId,
        long roundId,
        long poolId,
        long accountId,
        BigDecimal typed,
        double value,
        OptionalDouble low,
        OptionalDouble high,
        SortedMap<Double, Double> quantiles,
        List<Double> probabilities,
        String reason,
        Instant answeredAt,
        Instant changedAt,
        Optional<String> excludedFor,
        boolean keyedIn) {

    /** The condition that a response is scored and can earn a bonus. Arms must be paid alike, whether or not they count. */
    public static final String SCORED = "(excluded_for is null or set_aside is not distinct from 'ARM')";

    /** The query for a round's responses that go into its forecast. */
    public static final String COUNTED =
            "select * from response where round_id = ? and excluded_for is null order by id";

    /** Fewer digits than a double has, so that converting there and back leaves no trace. */
    private static final MathContext AS_TYPED = new MathContext(12);

    public Optional<BigDecimal> typedLow(Target target) {
        return asTyped(low, target);
    }

    public Optional<BigDecimal> typedHigh(Target target) {
        return asTyped(high, target);
    }

    private static Optional<BigDecimal> asTyped(OptionalDouble end, Target target) {
        return end.stream()
                .mapToObj(value -> new BigDecimal(new BigDecimal(target.toAsked(value), AS_TYPED)
                        .stripTrailingZeros()
                        .toPlainString()))
                .findFirst();
    }

    /** From a row of the table {@code response}. */
    public static Response read(Row row) {
        return new Response(
                row.getLong("id"),
                row.getLong("task_id"),
                row.getLong("round_id"),
                row.getLong("pool_id"),
                row.getLong("account_id"),
                row.getDecimal("typed"),
                row.getDouble("value"),
                row.findDouble("low"),
                row.findDouble("high"),
                DistributionColumns.read(row).map(Distribution::knots).orElseGet(TreeMap::new),
                row.getDoubles("probabilities"),
                row.getString("reason"),
                row.getInstant("answered_at"),
                row.getInstant("changed_at"),
                row.findString("excluded_for"),
                row.findLong("keyed_by").isPresent());
    }

    /** Their distribution; certainty, if they gave a number alone. */
    public Distribution belief() {
        return quantiles.isEmpty()
                ? Distribution.ofInterval(low.orElse(value), value, high.orElse(value))
                : Distribution.ofQuantiles(quantiles);
    }

    /** From a row of the table {@code response}; empty for a number alone. */
    public static Optional<Distribution> stated(Row row) {
        return DistributionColumns.read(row)
                .or(() -> row.findDouble("low").stream()
                        .mapToObj(low -> Distribution.ofInterval(low, row.getDouble("value"), row.getDouble("high")))
                        .findAny());
    }

    /** From a row of the table {@code response}. */
    public static PoolResponse toEngine(Row row) {
        return new PoolResponse(
                "account:" + row.getLong("account_id"), row.getString("pool_id"), row.getDouble("value"), stated(row));
    }
}
