package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.platform.db.Sql;

/** Counts the payout runs that cannot finish without an operator. */
@ApplicationScoped
public class WaitingRuns {
    private final Sql sql;

    WaitingRuns(Sql sql) {
        this.sql = sql;
    }

    /** Those to approve, to confirm with the bank, or whose last exchange with the provider went wrong. */
    public long count() {
        return sql.queryLong("""
                select count(distinct r.id) from payout_run r join payment p on p.run_id = r.id
                where p.state in ('PROPOSED', 'UNKNOWN')
                   or (p.state in ('QUEUED', 'SENT') and (r.method = ? or r.id in (
                       select subject from job where kind = 'payout' and problem is not null)))""", Method.BANK);
    }
}
