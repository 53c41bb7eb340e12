package org.nstar.platform.fieldwork.marketplace;

import java.util.Optional;
import org.nstar.platform.db.Row;

/**
 * A wave's tasks in one pool, as offered through the marketplace.
 *
 * @param providerFee what the marketplace adds to one reward
 * @param wanted whether its wave is still collecting
 */
public record Study(
        long id,
        long waveId,
        long poolId,
        String title,
        String completionCode,
        Optional<String> providerId,
        long providerFee,
        Optional<String> status,
        boolean wanted,
        boolean finished,
        Optional<String> problem) {

    static final String SELECT = """
            select s.*, w.title, exists (select from task where wave_id = s.wave_id and not closed) as wanted,
                j.subject is null or s.settled_at is not null as finished, j.problem
            from study s join wave w on w.id = s.wave_id
            left join job j on j.kind = 'study' and j.subject = s.id
            """;

    static Study read(Row row) {
        return new Study(
                row.getLong("id"),
                row.getLong("wave_id"),
                row.getLong("pool_id"),
                row.getString("title"),
                row.getString("completion_code"),
                row.findString("provider_id"),
                row.findLong("provider_fee").orElse(0L),
                row.findString("status"),
                row.getBoolean("wanted"),
                row.getBoolean("finished"),
                row.findString("problem"));
    }
}
