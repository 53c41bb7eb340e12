package org.nstar.platform.research;

import static org.nstar.format.export.Column.Type.BOOLEAN;
import static org.nstar.format.export.Column.Type.DATE;
import static org.nstar.format.export.Column.Type.DATETIME;
import static org.nstar.format.export.Column.Type.INTEGER;
import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;
import static org.nstar.platform.research.ExportTable.ORIGIN;
import static org.nstar.platform.research.ExportTable.POOL;
import static org.nstar.platform.research.ExportTable.QUESTION;

import java.util.List;

/** The exported tables of what went into rounds. Responses read back as a panel, and observations as a series. */
final class InputTables {
    static final ExportTable QUESTIONS = new ExportTable(
            "questions",
            "What is forecast. The other tables give forecasts and outcomes in the unit of the question's `target`.",
            List.of("question"),
            List.of(
                    QUESTION,
                    STRING.named("title", "Its present title."),
                    STRING.named("series", "The key of its series in `observations`."),
                    STRING.named("series_name", "The series' name."),
                    STRING.named("series_unit", "The series' unit."),
                    STRING.named("frequency", "weekly, monthly, quarterly or annual."),
                    STRING.named(
                            "target",
                            "level or change, in the series' unit; percent-change; or log-change, which is 100 times"
                                    + " the change in the natural logarithm."),
                    INTEGER.named("horizon", "Periods from the origin to the target period."),
                    STRING.named("currency", "Of its budget. XXX where it counts answers and pays nobody."),
                    STRING.named("survey", "The key of its survey, which is its own where it stands alone.")),
            List.of("""
                    select question, title, series, series_name, series_unit, lower(frequency) as frequency,
                           lower(replace(target, '_', '-')) as target, horizon, currency, survey
                    from chosen order by question"""));

    static final ExportTable RESPONSES = new ExportTable(
            "responses",
            "Each response to a published round, followed by those of imported panels.",
            List.of("question", "origin", "forecaster"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    STRING.named("forecaster", "A pseudonym, the same in every export of this installation."),
                    POOL,
                    NUMBER.named("forecast", "In the target's unit."),
                    NUMBER.named("low", "The lower end of the forecaster's 80% interval, if one was given."),
                    NUMBER.named("high", "Its upper end."),
                    NUMBER.named("typed", "The forecast as typed. A log change is asked as a change in percent."),
                    STRING.named("reason", "Only from forecasters who agree to share their reasons."),
                    DATETIME.named("answered_at", "When the response was last changed."),
                    BOOLEAN.named("imported", "Whether it comes from a panel, and so belongs to no round."),
                    BOOLEAN.named("excluded", "Whether it was left out of the forecast."),
                    BOOLEAN.named("keyed_in", "Whether an operator typed it in for the forecaster."),
                    STRING.named(
                            "excluded_by",
                            "operator; check, for a failed attention check; or arm, for one that showed the machine."),
                    BOOLEAN.named("bot", "Whether the forecaster is a program."),
                    STRING.named("arm", "The forecaster's arm."),
                    NUMBER.named("arm_chance", "The chance that they had of it."),
                    BOOLEAN.named("saw_machine", "Whether that arm shows the machine's forecast."),
                    INTEGER.named("seconds", "From first opening the form to first sending it."),
                    INTEGER.named("task", "The form that it was given on. It leads to `fields`.")),
            List.of("""
                    select r.question, r.origin, s.*
                    from (select id, question, origin from published order by question, origin_index) r,
                    lateral (
                        select 'account:' || s.account_id as forecaster, p.key as pool, s.value as forecast, s.low,
                               s.high, s.typed, s.changed_at as answered_at, false as imported,
                               s.excluded_for is not null as excluded, s.keyed_by is not null as keyed_in,
                               case when s.excluded_for is not null then coalesce(lower(s.set_aside), 'operator') end as excluded_by,
                               p.kind = 'BOTS' as bot, s.seconds, s.task_id as task,
                               case when s.arm_id is not null then (select name from arm where id = s.arm_id) end as arm,
                               case when s.arm_id is not null then (select chance from arm_assignment
                                 where account_id = s.account_id and arm_id = s.arm_id) end as arm_chance,
                               s.arm_id is not null and s.arm_id in (select id from arm where shows_machine) as saw_machine,
                               case when s.reason <> '' and s.account_id in (select id from account where shares_reasons)
                                    then s.reason end as reason
                        from response s join pool p on p.id = s.pool_id
                        where s.round_id = r.id order by s.id) s""", """
                    select c.question, p.key as pool, s.value as forecast, null as low, null as high, null as typed,
                           null as reason, null as answered_at, true as imported, false as excluded, false as keyed_in,
                           null as excluded_by,
                           p.kind = 'BOTS' as bot, null as arm, null as arm_chance, null as saw_machine, null as seconds, null as task,
                           concat_ws(':', 'panel', c.id, p.id, s.forecaster) as forecaster,
                           case c.frequency
                               when 'WEEKLY' then week_label(s.origin_index, c.series_id)
                               when 'MONTHLY' then s.origin_index / 12 || to_char(s.origin_index % 12 + 1, '"-"FM00')
                               when 'QUARTERLY' then s.origin_index / 4 || 'Q' || s.origin_index % 4 + 1
                               else s.origin_index::text end as origin
                    from chosen c join panel_response s on s.question_id = c.id join pool p on p.id = s.pool_id
                    where s.origin_index between c.first_origin and c.last_origin
                    -- By value, since the order of the labels would give them away.
                    order by c.question, s.origin_index, p.key, s.value"""));

    static final ExportTable OBSERVATIONS = new ExportTable(
            "observations",
            "The whole history of the questions' series, whatever dates were chosen. A revision is a further row.",
            List.of(),
            List.of(
                    STRING.named("series", "The series' key."),
                    STRING.named("period", "The period that the value is for."),
                    NUMBER.named("value", "In the series' unit."),
                    DATE.named(
                            "vintage",
                            "The day of the release, fetch or upload that held the value. Replayed values are all of one vintage, and bear the day of the last."),
                    DATETIME.named(
                            "known_at", "When it became known. Only an assumed or replayed time is before `vintage`."),
                    STRING.named(
                            "basis",
                            "Where `known_at` comes from: vintage (the publisher), fetch, assumed, or replayed (by a demo)."),
                    INTEGER.named("base", "Rises when an index is rebased. Do not mix values of different bases."),
                    DATETIME.named("recorded_at", "When nstar stored it.")),
            List.of("""
                    select s.key as series, o.period, o.value,
                           -- A vintage for each replayed release would pass revised figures off as first releases.
                           case when o.basis = 'REPLAYED' then max(o.reported_at) over (partition by s.id, o.basis)
                                else o.reported_at end at time zone 'UTC' as vintage,
                           -- An assumed time holds only for a period's earliest report.
                           case when row_number() over (partition by s.id, o.period_index order by o.reported_at, o.id) = 1
                                then o.known_at else o.reported_at end as known_at,
                           lower(o.basis) as basis, o.base, o.recorded_at
                    from observation o join series s on s.id = o.series_id
                    where s.id in (select series_id from chosen)
                    order by s.key, o.period_index, o.reported_at, o.id"""));

    private InputTables() {}
}
