package org.nstar.platform.research;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.Words;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.StoredFormat;

/**
 * A backtest that runs in the background. {@link Backtests#result} has what it found.
 *
 * @param accountId who started it
 * @param fraction of the present step that is done, while it runs
 * @param problem why it failed
 */
public record BacktestJob(
        long id,
        long accountId,
        String title,
        State state,
        Instant createdAt,
        Optional<Doubt> doubt,
        String step,
        double fraction,
        Optional<String> problem) {

    static final String SELECT = """
            select b.id, account_id, title, case when j.lease is null then state else 'RUNNING' end as state, created_at,
                   doubt, coalesce(j.step, '') as step, coalesce(j.fraction, 0) as fraction, b.problem
            from backtest b left join job j on j.kind = 'backtest' and j.subject = b.id
            """;

    /** It is {@code ASKING} while a file leaves something open. */
    public enum State {
        ASKING,
        QUEUED,
        RUNNING,
        DONE,
        FAILED;

        public String label() {
            return Words.label(this);
        }
    }

    /** What a file leaves open. {@link Backtests#answer} takes the value of one option. */
    public record Doubt(
            BacktestFile.Role file, Choice choice, String problem, List<AmbiguousInputException.Option> options) {
        static final StoredFormat<Doubt> FORMAT = StoredFormat.of(Doubt.class);
    }

    public boolean isUnderWay() {
        return state == State.QUEUED || state == State.RUNNING;
    }

    static BacktestJob read(Row row) {
        return new BacktestJob(
                row.getLong("id"),
                row.getLong("account_id"),
                row.getString("title"),
                row.getEnum("state", State.class),
                row.getInstant("created_at"),
                row.findString("doubt").map(Doubt.FORMAT::read),
                row.getString("step"),
                row.getDouble("fraction"),
                row.findString("problem"));
    }
}
