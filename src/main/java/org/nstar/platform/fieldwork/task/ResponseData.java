package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.db.Sql;

/** A person's responses. Their numbers stay after an erasure, under a pseudonym, since forecasts were made of them. */
@ApplicationScoped
class ResponseData implements PersonalData {
    private final Sql sql;
    private final Claims claims;

    ResponseData(Sql sql, Claims claims) {
        this.sql = sql;
        this.claims = claims;
    }

    @Override
    public String section() {
        return "responses";
    }

    @Override
    public Object download(long accountId) {
        return sql.list(
                "select r.*, q.title from response r join question q on q.id = r.question_id where account_id = ? order by r.id",
                row -> new Downloaded(row.getString("title"), Response.read(row)),
                accountId);
    }

    @Override
    public void erase(long accountId) {
        sql.ids("select wave_id from task where account_id = ? and state in ('INVITED', 'CLAIMED')", accountId)
                .forEach(waveId -> claims.withdraw(waveId, accountId));
        sql.update("update response set reason = '' where account_id = ?", accountId);
    }

    record Downloaded(String question, Response response) {}
}
