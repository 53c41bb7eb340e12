package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Optional;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;

/** Who was asked in a wave, and when they first opened its form. It is how those who did not reply are known. */
@ApplicationScoped
public class Approaches {
    private final Sql sql;
    private final ProductClock clock;

    Approaches(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** They were invited, told that it is open, or took a place. */
    void asked(Task task, long accountId) {
        record(task, accountId, Optional.of(clock.now()), Optional.empty());
    }

    @Transactional
    public void opened(Task task, long accountId) {
        record(task, accountId, Optional.empty(), Optional.of(clock.now()));
    }

    private void record(Task task, long accountId, Optional<Instant> asked, Optional<Instant> opened) {
        sql.update(
                """
                insert into approach as a values (:waveId, :accountId, :taskId, :asked, :opened)
                on conflict (wave_id, account_id) do update set task_id = excluded.task_id,
                  asked_at = coalesce(a.asked_at, excluded.asked_at), opened_at = coalesce(a.opened_at, excluded.opened_at)""",
                Params.of("waveId", task.wave().id())
                        .and("accountId", accountId)
                        .and("taskId", task.id())
                        .and("asked", asked)
                        .and("opened", opened));
    }
}
