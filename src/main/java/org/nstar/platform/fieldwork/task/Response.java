package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.platform.db.Row;

/**
 * A forecaster's stored answer.
 *
 * @param typed in the unit that they were asked in; the other numbers are in the target's
 * @param excludedFor the operator's reason for leaving it out of the forecast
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
        String reason,
        Instant answeredAt,
        Instant changedAt,
        Optional<String> excludedFor) {

    /** The query for a round's responses that go into its forecast. */
    public static final String COUNTED =
            "select * from response where round_id = ? and excluded_for is null order by id";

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
                row.getString("reason"),
                row.getInstant("answered_at"),
                row.getInstant("changed_at"),
                row.findString("excluded_for"));
    }

    /** From a row with the columns {@code account_id}, {@code pool_id} and {@code value}. */
    public static PoolResponse toEngine(Row row) {
        return new PoolResponse(
                "account:" + row.getLong("account_id"), row.getString("pool_id"), row.getDouble("value"));
    }
}
