package org.nstar.testing;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Writes published rounds straight into a database: far more than could be played, with only what exports read. */
public final class SimulatedResponses {
    private SimulatedResponses() {}

    /** A monthly question from 1900 on, whose own people all answer every round. One in five gives a reason. */
    public static void add(DataSource database, String key, int rounds, int people) throws SQLException {
        String script = """
                begin;
                set local session_replication_role = replica;
                select setseed(0.5);
                insert into pool (key, name, kind, joining, invitation_code, created_at)
                values ('KEY', 'KEY', 'MEMBERS', 'OPEN', 'KEY', now());
                insert into account (name, roles, shares_reasons, created_at)
                select 'KEY', '{FORECASTER}', i % 2 = 0, now() from generate_series(1, PEOPLE) i;
                insert into series (key, name, unit, frequency, release_lag_days, created_at)
                values ('KEY', 'Simulated index', 'index', 'MONTHLY', 12, now());
                create temporary table month on commit drop as
                select 1900 * 12 + i as index, timestamptz '1900-01-15 12:00Z' + i * interval '1 month' as at
                from generate_series(0, ROUNDS - 1) i;
                insert into observation (series_id, period_index, period, value, known_at, basis, reported_at, recorded_at, base, revision)
                select s.id, index, to_char(at, 'YYYY-MM'), 100 + random(), at, 'FETCH', at, at, 1, 1
                from month, series s where s.key = 'KEY';
                with fund as (insert into fund (currency) values ('USD') returning id)
                insert into survey (key, fund_id, frequency, is_single, is_public, version, title, created_at)
                select 'KEY', id, 'MONTHLY', true, false, 1, 'KEY', now() from fund;
                insert into question (key, survey_id, series_id, target, horizon, state, is_public, title, created_at)
                select key, survey.id, series.id, 'LOG_CHANGE', 12, 'ARCHIVED', false, key, now()
                from series join survey using (key) where key = 'KEY';
                insert into round (question_id, wave_id, series_id, version, target_index,
                                   origin, origin_index, target_period, state, opened_at, closes_at,
                                   publishes_at, decided_at, prediction, decision, origin_value, naive_mean, n, published_at,
                                   forecast, responses)
                select q.id, -index, q.series_id, 1, index + 12, to_char(at, 'YYYY-MM'), index, to_char(at + '1 year', 'YYYY-MM'), 'PUBLISHED', at, at, at, at,
                       '{"mean": 2, "variance": 1, "machine": "naive@1", "notes": [], "models": []}',
                       '{"policy": "fixed@1", "hires": [], "ground": "FIXED", "chance": 1}', 100, 2, PEOPLE, at,
                       '{"mean": 2, "variance": 1, "low": 1, "high": 3, "machineWeight": 1, "poolWeights": {}, "notes": []}', PEOPLE
                from month, question q where q.key = 'KEY';
                insert into response (task_id, round_id, question_id, pool_id, account_id, typed, value, low, high, reason,
                                      answered_at, changed_at)
                select round_id * 1000000 + account_id, round_id, question_id, pool_id, account_id, typed, value,
                       case when dice < 0.5 then value - 1 end, case when dice < 0.5 then value + 1 end,
                       case when dice < 0.2 then 'Energy prices, I think, will fall back.' else '' end, at, at
                from (select *, 100 * ln(1 + typed::float8 / 100) as value
                      from (select r.id as round_id, r.question_id, p.id as pool_id, a.id as account_id, random() as dice,
                                   round((random() * 8 - 2)::numeric, 2) as typed, r.opened_at + random() * interval '3 days' as at
                            from round r join question q on q.id = r.question_id, pool p, account a
                            where q.key = 'KEY' and p.key = 'KEY' and a.name = 'KEY' order by r.id, a.id) drawn) converted;
                commit;
                analyze""";
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(script.replace("KEY", key)
                    .replace("ROUNDS", Integer.toString(rounds))
                    .replace("PEOPLE", Integer.toString(people)));
        }
    }
}
