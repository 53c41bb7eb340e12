package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.db.Sql;

/** Forms as they were last typed. A draft is no response: it counts for nothing, and goes when its wave closes. */
@ApplicationScoped
public class TaskDrafts implements PersonalData {
    private final Sql sql;

    TaskDrafts(Sql sql) {
        this.sql = sql;
    }

    /** The caller has made sure that the person has a task in the wave, or may take one. */
    public void save(long waveId, long accountId, String fields) {
        sql.update(
                "insert into task_draft values (?, ?, ?) on conflict (wave_id, account_id) do update set fields = excluded.fields",
                waveId,
                accountId,
                fields);
    }

    public Optional<String> find(long waveId, long accountId) {
        return sql.first(
                "select fields from task_draft where wave_id = ? and account_id = ?",
                row -> row.getString("fields"),
                waveId,
                accountId);
    }

    public void discard(long waveId, long accountId) {
        sql.update("delete from task_draft where wave_id = ? and account_id = ?", waveId, accountId);
    }

    @Override
    public String section() {
        return "unsentForms";
    }

    @Override
    public Object download(long accountId) {
        return sql.list(
                "select fields from task_draft where account_id = ? order by wave_id",
                row -> row.getString("fields"),
                accountId);
    }

    @Override
    public void erase(long accountId) {
        sql.update("delete from task_draft where account_id = ?", accountId);
    }
}
