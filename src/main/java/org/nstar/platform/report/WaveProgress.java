package org.nstar.platform.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.Words;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;

/** How a survey's waves stand, and who has replied. */
@ApplicationScoped
public class WaveProgress {
    private static final String SELECT = """
            select w.id, w.opened_at, w.sends_at, coalesce(round.state, 'PUBLISHED') as state,
                   coalesce(round.closes_at,
                       (select closes_at from round where id = (select round_id from asked_round where wave_id = w.id limit 1)),
                       own.closes_at) as closes_at, round.problem,
                   coalesce(round.state = 'PENDING' and round.due_at <= :now and round.problem is null and not exists (
                       select from round later where wave_id = w.id and state = 'PENDING' and due_at > :now), false) as working,
                   exists (select from round where wave_id = w.id and state in ('PUBLISHED', 'RESOLVED')) as published,
                   own.remark, own.origin, t.*
            from wave w join round own on own.id = w.id
            left join lateral (
                select first.* from unnest('{PENDING,COLLECTING,CLOSED}'::text[]) with ordinality stage (state, place),
                lateral (select * from round where wave_id = w.id and state = stage.state limit 1) first
                order by place limit 1) round on true
            cross join lateral (select count(*) as tasks, count(*) filter (where state = 'ANSWERED') as replies
                                from task where wave_id = w.id) t
            where w.survey_id = :surveyId
            """;

    private final Sql sql;
    private final ProductClock clock;

    WaveProgress(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /**
     * One form of a wave.
     *
     * @param name of whoever holds it or has answered it, or was last asked before the close; empty while nobody does
     * @param given how many of its {@code numbers} have a response
     */
    public record Reply(
            Optional<Long> accountId,
            Optional<String> name,
            Task.State state,
            int items,
            int numbers,
            int given,
            boolean keyedIn,
            boolean started) {
        public boolean isAwaited() {
            return state == Task.State.INVITED || state == Task.State.CLAIMED;
        }
    }

    /** Newest first. */
    public Page<WaveStatus> of(Survey survey, Page.Request page) {
        return list(survey, "", page);
    }

    /** Newest first. */
    public Page<WaveStatus> withForecasts(Survey survey, Page.Request page) {
        return list(
                survey,
                "and exists (select from round where wave_id = w.id and state in ('PUBLISHED', 'RESOLVED')) ",
                page);
    }

    public WaveStatus get(Survey survey, long waveId) {
        return sql.first(
                        SELECT + "and w.id = :id",
                        WaveProgress::read,
                        params(survey).and("id", waveId))
                .orElseThrow(() -> Refusal.notFound("wave"));
    }

    /** To a visitor, a wave exists once it has a forecast. */
    public WaveStatus getPublished(Survey survey, long waveId) {
        return Optional.of(get(survey, waveId))
                .filter(WaveStatus::hasForecasts)
                .orElseThrow(() -> Refusal.notFound("wave"));
    }

    /** A round of the wave that is least advanced. */
    public long leadingRound(long waveId) {
        return sql.queryLong("""
                select coalesce((select id from round where wave_id = :id and state in ('PENDING', 'COLLECTING', 'CLOSED') limit 1), :id)""", Params.of("id", waveId));
    }

    /** Those who have yet to reply come first. */
    public List<Reply> replies(long waveId) {
        return sql.list(
                """
                select t.account_id, t.state, t.rounds, coalesce(nullif(a.name, ''), a.email, 'Forecaster ' || a.id) as name,
                       (select count(*) from task_item where task_id = t.id) as items, given.*,
                       exists (select from task_draft where wave_id = t.wave_id and account_id = t.account_id) as started
                from task t left join account a on a.id = coalesce(t.account_id, (
                    -- Closing takes a task from its holder.
                    select account_id from approach p where p.wave_id = t.wave_id and p.task_id = t.id and t.state = 'UNUSED'
                    order by coalesce(asked_at, opened_at) desc nulls last limit 1)),
                lateral (select count(*) as given, count(keyed_by) > 0 as keyed from response where task_id = t.id) given
                where t.wave_id = ? order by t.state = 'ANSWERED', name""",
                row -> new Reply(
                        row.findLong("account_id"),
                        row.findString("name"),
                        row.getEnum("state", Task.State.class),
                        row.getInt("items"),
                        row.getInt("rounds"),
                        row.getInt("given"),
                        row.getBoolean("keyed"),
                        row.getBoolean("started")),
                waveId);
    }

    /** How far the outside machines are that an undecided wave waits for, and until when it does. */
    public record Outside(Instant until, int numbers, Map<String, Integer> posted) {}

    /** Empty unless the wave waits for one. */
    public Optional<Outside> outside(Survey survey, long waveId) {
        Map<String, Integer> posted = new TreeMap<>();
        survey.terms().modelling().outside().machines().forEach(machine -> posted.put(machine, 0));
        if (posted.isEmpty()) {
            return Optional.empty();
        }
        sql.list(
                        "select machine, count(*) from outside_prediction p join round r on r.id = p.round_id where r.wave_id = ? group by 1",
                        row -> Map.entry(row.getString("machine"), row.getInt("count")),
                        waveId)
                .forEach(count -> posted.replace(count.getKey(), count.getValue()));
        return sql.first(
                "select max(due_at) as until, count(*) from round where wave_id = ? and state = 'PENDING' having max(due_at) > ?",
                row -> new Outside(row.getInstant("until"), row.getInt("count"), posted),
                waveId,
                clock.now());
    }

    /** Why some of its rounds were skipped, with the labels of a few of their series. */
    public List<String> skipped(Survey survey, long waveId) {
        return sql.list(
                """
                select remark, count(*), array_to_string((array_agg(distinct label))[1:5], ', ') as labels, count(distinct label) > 5 as more
                from round r join survey_item i on i.survey_id = ? and i.series_id = r.series_id
                where wave_id = ? and state = 'SKIPPED' group by 1 order by 2 desc limit 10""",
                row -> Words.counted(row.getLong("count"), "number") + " of " + row.getString("labels")
                        + (row.getBoolean("more") ? " and others" : "") + ": " + row.getString("remark"),
                survey.id(),
                waveId);
    }

    private Page<WaveStatus> list(Survey survey, String which, Page.Request page) {
        return Page.of(
                sql.list(
                        SELECT + which + "and w.id < :below order by w.id desc limit :limit",
                        WaveProgress::read,
                        params(survey).and("below", page.below()).and("limit", page.fetch())),
                page,
                WaveStatus::id);
    }

    private Params params(Survey survey) {
        return Params.of("surveyId", survey.id()).and("now", clock.now());
    }

    private static WaveStatus read(Row row) {
        WaveStatus.Stage stage = switch (row.getEnum("state", Round.State.class)) {
            case PENDING -> WaveStatus.Stage.PLANNING;
            case COLLECTING -> WaveStatus.Stage.COLLECTING;
            case CLOSED -> WaveStatus.Stage.CLOSED;
            default -> row.getBoolean("published") ? WaveStatus.Stage.PUBLISHED : WaveStatus.Stage.SKIPPED;
        };
        return new WaveStatus(
                row.getLong("id"),
                stage,
                row.getPeriod("origin"),
                row.getInstant("opened_at"),
                row.getInstant("closes_at"),
                row.findInstant("sends_at"),
                row.getBoolean("working"),
                row.getBoolean("published"),
                row.getInt("tasks"),
                row.getInt("replies"),
                row.findString(stage == WaveStatus.Stage.SKIPPED ? "remark" : "problem"));
    }
}
