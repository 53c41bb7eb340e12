package org.nstar.platform.research;

import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.format.Json;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/** Hands each backtest to one node at a time. A node that has lost its lease can write nothing. */
@Singleton
final class BacktestQueue {
    private static final String RENEWED = "leased_until = now() + interval '1 minute'";

    private final Sql sql;

    BacktestQueue(Sql sql) {
        this.sql = sql;
    }

    /** The attempt counts from 1. */
    record Lease(long backtestId, UUID token, int attempt) {}

    /** The oldest that waits, or whose node has gone silent. */
    Optional<Lease> take() {
        UUID token = UUID.randomUUID();
        return sql.first(
                "update backtest set state = 'RUNNING', lease = ?, attempts = attempts + 1, step = '', fraction = 0, "
                        + RENEWED + """
                         where id = (select id from backtest
                                     where state = 'QUEUED' or (state = 'RUNNING' and leased_until < now())
                                     order by id limit 1 for update skip locked)
                        returning id, attempts""",
                row -> new Lease(row.getLong("id"), token, row.getInt("attempts")),
                token);
    }

    /** False if the backtest was deleted or taken over. */
    boolean renew(Lease lease, String step, double fraction) {
        return sql.update(
                        "update backtest set step = :step, fraction = :fraction, " + RENEWED
                                + " where id = :backtestId and lease = :token",
                        Params.of("step", step)
                                .and("fraction", fraction)
                                .and("backtestId", lease.backtestId())
                                .and("token", lease.token()))
                > 0;
    }

    /** For a node that stops in good order. The attempt does not count. */
    void giveBack(Lease lease) {
        sql.update(
                "update backtest set state = 'QUEUED', lease = null, step = '', attempts = attempts - 1 where id = ? and lease = ?",
                lease.backtestId(),
                lease.token());
    }

    void finish(Lease lease, BacktestResult result) {
        end(lease, "state = 'DONE', result = ?", Json.write(result));
    }

    void fail(Lease lease, String problem) {
        end(lease, "state = 'FAILED', problem = ?", problem.replace('\0', ' '));
    }

    private void end(Lease lease, String change, String text) {
        sql.update(
                "with ended as (update backtest set lease = null, " + change
                        + " where id = ? and lease = ? returning id)"
                        + " delete from backtest_file where backtest_id in (select id from ended)",
                text,
                lease.backtestId(),
                lease.token());
    }
}
