package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.function.Supplier;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.experiment.Arms;
import org.nstar.platform.fieldwork.experiment.ExtraFields;

/** Applies a survey's experiment to a form: its extra fields, its attention checks and its arm's rule. */
@ApplicationScoped
public class Screening {
    private final Sql sql;
    private final Claims claims;
    private final Arms arms;
    private final ExtraFields fields;

    Screening(Sql sql, Claims claims, Arms arms, ExtraFields fields) {
        this.sql = sql;
        this.claims = claims;
        this.arms = arms;
        this.fields = fields;
    }

    /** Stores a form's extra fields, by name, and then its responses. If either is refused, neither is stored. */
    @Transactional
    public <T> T withFields(long waveId, long accountId, Map<String, String> given, Supplier<T> submit) {
        if (!given.isEmpty() || fields.areAskedIn(waveId)) {
            // Claimed, so that the responses go to the same task.
            Task task = claims.claim(waveId, accountId);
            fields.store(task.wave().surveyId(), task.id(), accountId, given);
        }
        return submit.get();
    }

    /** For the responses of a task that were just stored. */
    void apply(Task task, long accountId) {
        arms.assign(task.wave().surveyId(), accountId).ifPresent(arm -> {
            sql.update("update response set arm_id = ? where task_id = ? and arm_id is null", arm.armId(), task.id());
            if (!arm.design().counts()) {
                setAside(task, "ARM", "Its arm showed the machine's forecast.");
            }
        });
        if (fields.hasFailedCheck(task.id())) {
            setAside(task, "CHECK", "It failed an attention check.");
        }
    }

    private void setAside(Task task, String rule, String reason) {
        sql.update(
                "update response set set_aside = :rule, excluded_for = :reason where task_id = :taskId and not ruled and "
                        + Response.SCORED,
                Params.of("rule", rule).and("reason", reason).and("taskId", task.id()));
    }
}
