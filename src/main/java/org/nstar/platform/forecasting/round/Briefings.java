package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.experiment.Arm;
import org.nstar.platform.fieldwork.experiment.Arms;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.fieldwork.task.Approaches;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.forecasting.question.Wording;

/** The one place where an unpublished machine forecast can reach a forecaster. */
@ApplicationScoped
public class Briefings {
    private final Sql sql;
    private final Arms arms;
    private final ExtraFields fields;
    private final Approaches approaches;

    Briefings(Sql sql, Arms arms, ExtraFields fields, Approaches approaches) {
        this.sql = sql;
        this.arms = arms;
        this.fields = fields;
        this.approaches = approaches;
    }

    /** For a task that is available to the person. The first time starts their clock, and draws their arm. */
    @Transactional
    public Briefing open(Task task, long accountId) {
        long surveyId = task.wave().surveyId();
        approaches.opened(task, accountId);
        Optional<Arm.Design> arm = arms.assign(surveyId, accountId).map(Arms.Assignment::design);
        return new Briefing(
                arm.map(Arm.Design::instructions).orElse(""),
                arm.filter(Arm.Design::showsMachine).isPresent() ? machine(task) : List.of(),
                fields(task, accountId));
    }

    public List<ExtraFields.OnForm> fields(Task task, long accountId) {
        return fields.onForm(task.wave().surveyId(), task.id(), accountId);
    }

    private List<Briefing.MachineForecast> machine(Task task) {
        return sql.list(
                "select r.id, r.target_period, r.machine_mean, " + Wording.COLUMNS + " " + """
                from task_item i join asked_round a using (wave_id, series_id) join round r on r.id = a.round_id
                join question q on q.id = r.question_id join series on series.id = q.series_id
                where i.task_id = ? and not a.ended order by q.series_id, q.id""",
                row -> {
                    Wording wording = Wording.read(row);
                    return new Briefing.MachineForecast(
                            row.getLong("id"),
                            wording,
                            row.getPeriod("target_period"),
                            wording.target().toAsked(row.getDouble("machine_mean")));
                },
                task.id());
    }
}
