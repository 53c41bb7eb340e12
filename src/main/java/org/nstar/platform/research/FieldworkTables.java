package org.nstar.platform.research;

import static org.nstar.format.export.Column.Type.BOOLEAN;
import static org.nstar.format.export.Column.Type.DATETIME;
import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;
import static org.nstar.platform.research.ExportTable.ORIGIN;
import static org.nstar.platform.research.ExportTable.POOL;
import static org.nstar.platform.research.ExportTable.QUESTION;

import java.util.List;
import org.nstar.format.export.Column;

/** The exported tables that an experiment needs beside the responses. */
final class FieldworkTables {
    private static final Column FORECASTER = STRING.named("forecaster", "A pseudonym, as in `responses`.");

    static final ExportTable NON_RESPONSES = new ExportTable(
            "non_responses",
            "Each person who was asked for a published round, or opened its form, and gave no response.",
            List.of("question", "origin", "forecaster"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    FORECASTER,
                    POOL,
                    BOOLEAN.named("bot", "Whether the forecaster is a program."),
                    STRING.named("status", "declined; lapsed, where their time for a place ran out; or silent."),
                    DATETIME.named("asked_at", "When they were first invited or told, or took a place."),
                    DATETIME.named("opened_at", "When they first opened the form."),
                    STRING.named(
                            "arm",
                            "The arm that they were in by the deadline. It is drawn when a form is first opened."),
                    NUMBER.named("arm_chance", "The chance that they had of it.")),
            List.of("""
                    select r.question, r.origin, 'account:' || a.account_id as forecaster, p.key as pool,
                           p.kind = 'BOTS' as bot, coalesce(lower(l.cause), 'silent') as status, a.asked_at, a.opened_at,
                           arm.name as arm, x.chance as arm_chance
                    from published r join wave w on w.id = r.wave_id join approach a on a.wave_id = w.id
                    join task_item i on (i.task_id, i.series_id) = (a.task_id, r.series_id)
                    join task t on t.id = a.task_id join pool p on p.id = t.pool_id
                    left join lost_place l on (l.wave_id, l.account_id) = (w.id, a.account_id)
                    left join arm_assignment x
                      on (x.survey_id, x.account_id) = (w.survey_id, a.account_id) and x.assigned_at <= w.closes_at
                    left join arm on arm.id = x.arm_id
                    where not exists (select from task where wave_id = w.id and account_id = a.account_id and state = 'ANSWERED')
                    order by r.question, r.origin_index, a.asked_at, a.opened_at, md5(a.account_id || '/' || w.id)"""));

    static final ExportTable FIELDS = new ExportTable(
            "fields",
            "What people put in extra fields. One that is asked once has one row for each person, whatever dates were chosen.",
            List.of("survey", "forecaster", "field", "task"),
            List.of(
                    STRING.named("survey", "The key of the survey, or of a question that stands alone."),
                    FORECASTER,
                    Column.Type.INTEGER.named("task", "The form that it was given on, as in `responses`."),
                    STRING.named("field", "Its name."),
                    STRING.named("label", "Its wording."),
                    STRING.named(
                            "value",
                            "Text, and anything marked as identifying, only from those who agree to share them."),
                    BOOLEAN.named("correct", "For an attention check, whether it was passed.")),
            List.of("""
                    select s.key as survey, 'account:' || v.account_id as forecaster, v.task_id as task, f.name as field,
                           f.label, case when a.shares_fields or not f.identifying then nullif(v.value, '') end as value,
                           v.correct
                    from extra_value v join extra_field f on f.id = v.field_id join survey s on s.id = f.survey_id
                    join account a on a.id = v.account_id join task t on t.id = v.task_id
                    where t.wave_id in (select wave_id from published)
                       or not f.each_wave and s.id in (select survey_id from question join chosen using (id))
                          and t.wave_id in (select wave_id from round where published_at is not null)
                    order by s.key, v.task_id, f.id"""));

    private FieldworkTables() {}
}
