package org.nstar.platform.trail;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;

/** Who changed what. Entries are permanent, so they name people by id and hold no personal data or secrets. */
@ApplicationScoped
public class AuditTrail {
    private final Sql sql;
    private final ProductClock clock;

    AuditTrail(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /**
     * Records a change, in the transaction that makes it.
     *
     * @param action as in {@code budget.changed}
     * @param subject as in {@code question:us-cpi} or {@code account:7}
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void record(Actor actor, String action, String subject, String detail) {
        sql.update(
                "insert into audit_entry (at, account_id, action, subject, detail) values (:now, :accountId, :action, :subject, :detail)",
                Params.of("now", clock.now())
                        .and("accountId", actor.accountId())
                        .and("action", action)
                        .and("subject", subject)
                        .and("detail", detail));
    }

    /** Newest first; an empty search finds all. Part of a name or an address finds what a person did, and what was done to them. */
    public Page<Entry> search(String text, Page.Request page) {
        return Page.of(
                sql.list(
                        """
                        with people as (select id from account where :search <> '%%' and concat_ws(' ', name, email) ilike :search)
                        select * from audit_entry
                        where id < :below
                          and (concat_ws(' ', action, subject, detail) ilike :search or account_id in (table people)
                               or subject in (select 'account:' || id from people) or detail in (select 'account:' || id from people))
                        order by id desc limit :limit""",
                        row -> new Entry(
                                row.getLong("id"),
                                row.getInstant("at"),
                                row.findLong("account_id"),
                                row.getString("action"),
                                row.getString("subject"),
                                row.getString("detail")),
                        Params.of("below", page.below())
                                .and("search", Sql.containing(text))
                                .and("limit", page.fetch())),
                page,
                Entry::id);
    }

    public record Entry(long id, Instant at, Optional<Long> accountId, String action, String subject, String detail) {}
}
