package org.nstar.platform.fieldwork.experiment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Sets a survey's extra fields up, and keeps what people put in them. */
@ApplicationScoped
@Transactional
public class ExtraFields {
    private static final int MOST = 30;

    private final Sql sql;
    private final Surveys surveys;
    private final AuditTrail trail;

    ExtraFields(Sql sql, Surveys surveys, AuditTrail trail) {
        this.sql = sql;
        this.surveys = surveys;
        this.trail = trail;
    }

    /** A field on one person's form, with what they have stored in it for this task. */
    public record OnForm(long id, ExtraField field, Optional<String> value) {}

    /** Those that are asked, oldest first. */
    public List<ExtraField> of(long surveyId) {
        return sql.list(
                "select * from extra_field where survey_id = ? and not retired order by id",
                ExtraField::read,
                surveyId);
    }

    public ExtraField add(Actor actor, Survey survey, ExtraField wanted) {
        ExtraField field = wanted.checked();
        surveys.lock(survey.id());
        FieldChecks.within("name", "The number of fields", of(survey.id()).size() + 1, 1, MOST);
        int added = sql.update(
                """
                insert into extra_field (survey_id, name, label, kind, options, required, each_wave, identifying, right_answer)
                values (:surveyId, :name, :label, :kind, :options, :required, :eachWave, :identifying, :rightAnswer)
                on conflict do nothing""",
                Params.of("surveyId", survey.id())
                        .and("name", field.name())
                        .and("label", field.label())
                        .and("kind", field.kind())
                        .and("options", String.join("\n", field.options()))
                        .and("required", field.required())
                        .and("eachWave", field.eachWave())
                        .and("identifying", field.identifying())
                        .and("rightAnswer", field.rightAnswer()));
        if (added == 0) {
            throw Refusal.invalid("name", "A field has or had the name " + field.name() + ". Choose another.");
        }
        trail.record(actor, "field.added", survey.subject(), field.name());
        return field;
    }

    /** It is no longer asked. What people have put in it stays, and then so does its name. */
    public void remove(Actor actor, Survey survey, String name) {
        long id = sql
                .ids(
                        "select id from extra_field where survey_id = ? and name = ? and not retired for update",
                        survey.id(),
                        name)
                .stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("field"));
        boolean used = sql.exists("select from extra_value where field_id = ? limit 1", id);
        sql.update(
                used ? "update extra_field set retired = true where id = ?" : "delete from extra_field where id = ?",
                id);
        trail.record(actor, "field.removed", survey.subject(), name);
    }

    /** Without checks that they have answered, since the first answer holds, and without what they told in another wave. */
    public List<OnForm> onForm(long surveyId, long taskId, long accountId) {
        return sql.list(
                """
                select f.*, v.value from extra_field f
                left join extra_value v on (v.task_id, v.field_id, v.account_id) = (:taskId, f.id, :accountId)
                where survey_id = :surveyId and not retired and v.correct is null
                  and (each_wave or v.value is not null
                       or not exists (select from extra_value where account_id = :accountId and field_id = f.id))
                order by f.id""",
                row -> new OnForm(row.getLong("id"), ExtraField.read(row), row.findString("value")),
                Params.of("surveyId", surveyId).and("taskId", taskId).and("accountId", accountId));
    }

    /** By name. A field that is left out keeps its value. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void store(long surveyId, long taskId, long accountId, Map<String, String> given) {
        requireKnown(surveyId, given.keySet());

        for (OnForm asked : onForm(surveyId, taskId, accountId)) {
            String value = asked.field()
                    .accepted(given.getOrDefault(
                            asked.field().name(), asked.value().orElse("")));
            Optional<Boolean> correct = asked.field().isRight(value);

            sql.update(
                    """
                    insert into extra_value values (:taskId, :fieldId, :accountId, :value, :correct)
                    on conflict (task_id, field_id) do update set value = excluded.value""",
                    Params.of("taskId", taskId)
                            .and("fieldId", asked.id())
                            .and("accountId", accountId)
                            .and("value", value)
                            .and("correct", correct));
        }
    }

    public boolean areAskedIn(long waveId) {
        return sql.exists(
                "select from wave join extra_field using (survey_id) where wave.id = ? and not retired limit 1",
                waveId);
    }

    public boolean hasFailedCheck(long taskId) {
        return sql.exists("select from extra_value where task_id = ? and not correct", taskId);
    }

    private void requireKnown(long surveyId, Set<String> names) {
        if (names.isEmpty()) {
            return;
        }
        List<String> known =
                sql.list("select name from extra_field where survey_id = ?", row -> row.getString("name"), surveyId);
        for (String name : names) {
            if (!known.contains(name)) {
                throw Refusal.invalid("fields." + name, "This task has no such field.");
            }
        }
    }
}
