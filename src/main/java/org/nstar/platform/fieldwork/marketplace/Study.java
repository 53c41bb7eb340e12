package org.nstar.platform.fieldwork.marketplace;

import java.util.Optional;
import org.nstar.platform.db.Row;

/**
 * A round's places in one pool, as offered through the marketplace.
 *
 * @param providerFee what the marketplace adds to one reward
 * @param wanted whether its round is still collecting
 */
public record Study(
        long id,
        long roundId,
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
            select s.*, o.title, r.state = 'COLLECTING' as wanted, j.subject is null as finished, j.problem
            from study s join round r on r.id = s.round_id join offer o on o.round_id = s.round_id
            left join job j on j.kind = 'study' and j.subject = s.id
            """;

    static Study read(Row row) {
        return new Study(
                row.getLong("id"),
                row.getLong("round_id"),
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
