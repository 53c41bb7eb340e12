package org.nstar.platform.fieldwork.experiment;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.db.Sql;

/** What a person put in extra fields. Erasing blanks what could identify them. */
@ApplicationScoped
class ExperimentData implements PersonalData {
    private final Sql sql;

    ExperimentData(Sql sql) {
        this.sql = sql;
    }

    record Given(String survey, String asked, String value) {}

    /** An arm's name is left out, since it could tell them what is being tested. */
    record Assigned(String survey, String instructions, Instant at) {}

    record Held(List<Given> fields, List<Assigned> arms) {}

    @Override
    public String section() {
        return "experiments";
    }

    @Override
    public Object download(long accountId) {
        return new Held(
                sql.list(
                        """
                        select s.title, f.label, v.value from extra_value v join extra_field f on f.id = v.field_id
                        join survey s on s.id = f.survey_id where v.account_id = ? order by v.task_id, f.id""",
                        row -> new Given(row.getString("title"), row.getString("label"), row.getString("value")),
                        accountId),
                sql.list(
                        """
                        select s.title, arm.instructions, a.assigned_at from arm_assignment a join arm on arm.id = a.arm_id
                        join survey s on s.id = a.survey_id where a.account_id = ? order by a.assigned_at""",
                        row -> new Assigned(
                                row.getString("title"), row.getString("instructions"), row.getInstant("assigned_at")),
                        accountId));
    }

    @Override
    public void erase(long accountId) {
        sql.update(
                "update extra_value v set value = '' from extra_field f where f.id = v.field_id and f.identifying and account_id = ?",
                accountId);
    }
}
