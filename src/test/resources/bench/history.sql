-- A simulated past for every question that has no round: 100 monthly rounds of ten responses, and a round that is
-- collecting at the series' latest period. Decisions and forecasts are copies of those of round 1, which really ran.
-- As in an installation that pays monthly, only the last published round's fees are still owed.
set session_replication_role = replica;

create temporary table plan as
select 1 + row_number() over (order by age desc, q.id) as id, q.id as question_id, q.survey_id, q.series_id,
       (select fund_id from survey where id = q.survey_id) as fund_id, q.title, q.horizon, age,
       o.period as origin, o.period_index, o.value, case when age = 0 then now() else o.known_at end as opened_at,
       to_char(to_date(o.period, 'YYYY-MM') + q.horizon * interval '1 month', 'YYYY-MM') as target_period,
       case when age >= q.horizon then 2 + sin(q.id * o.period_index) end as outcome
from question q
cross join generate_series(0, 100) age
join observation o on o.series_id = q.series_id and o.period_index = (select max(period_index) from observation) - age
where not exists (select from round where question_id = q.id);

insert into wave
select p.id, p.survey_id, 1, period_index, p.opened_at, p.opened_at + interval '5 days', p.title, invitation_hours, claim_minutes
from plan p, wave where wave.id = 1 order by p.id;
insert into wave_item select id, series_id, 10 from plan order by id;
insert into wave_data select id, series_id, 1 from plan order by id;

insert into round (id, wave_id, question_id, series_id, version, target_index,
                   origin, origin_index, target_period, state, opened_at, closes_at,
                   publishes_at, due_at, decided_at, machine_setup, prediction, decision, origin_value, naive_mean, n,
                   published_at, forecast, responses, outcome, outcome_version) overriding system value
select p.id, p.id, p.question_id, p.series_id, 1, period_index + horizon, p.origin, period_index, p.target_period,
       case when age = 0 then 'COLLECTING' when p.outcome is null then 'PUBLISHED' else 'RESOLVED' end,
       p.opened_at, ends, ends, case when age = 0 then ends end, p.opened_at, machine_setup, prediction, decision, value,
       naive_mean, n, case when age > 0 then ends end, case when age > 0 then forecast end,
       case when age > 0 then responses end, p.outcome, (p.outcome is not null)::int
from plan p, round r, lateral (select p.opened_at + interval '5 days' as ends) e
where r.id = 1 order by p.id;
select setval(pg_get_serial_sequence('round', 'id'), max(id)) from round;

update survey s set last_slot = period_index from plan where survey_id = s.id and age = 0;
insert into round_input (round_id, forecast_input, policy_input, available, basis, evidence)
select id, forecast_input, policy_input, available, basis, evidence from plan, round_input where round_id = 1 and age <= 1;
insert into outcome select id, 1, outcome, null, 'Simulated.', opened_at from plan where outcome is not null;

insert into asked_round
select p.id, p.id, p.series_id, p.question_id, target, period_index + horizon, plausible_low, plausible_high, bonus_scale,
       p.outcome is not null
from plan p, asked_round where round_id = 1 order by p.id;

create temporary table place as
select 10 * p.id + place as id, p.id as round_id, question_id, survey_id, fund_id, p.series_id, place, pool_id, fee, age, opened_at,
       date_trunc('month', opened_at)::date as month,
       case when age > 0 then first + (10 * (p.id + age) + place) % people end as account_id
from plan p, task join task_item on task_id = task.id,
     (select min(account_id) as first, count(*) as people from membership) m
where task.wave_id = 1 order by 1;

insert into task (id, wave_id, pool_id, by_provider, currency, fee, bonus, cut_percent, state, account_id,
                  open_to_all_at, closed) overriding system value
select id, round_id, pool_id, false, 'USD', fee, 0, 0, case when age = 0 then 'OPEN' else 'ANSWERED' end,
       account_id, opened_at, age > 0
from place;
select setval(pg_get_serial_sequence('task', 'id'), max(id)) from task;

insert into task_item select id, round_id, series_id, place, 10 from place;
insert into reservation (task_id, wave_id, survey_id, fund_id, month, currency, held)
select id, round_id, survey_id, fund_id, month, 'USD', case when age = 0 then fee else 0 end from place;

insert into response (task_id, round_id, question_id, pool_id, account_id, typed, value, reason, answered_at, changed_at)
select id, round_id, question_id, pool_id, account_id, round(value::numeric, 2), value, '', opened_at, opened_at
from place, lateral (select 2 + sin(id::float8 * id) as value) v where age > 0;

insert into earning (id, account_id, task_id, round_id, survey_id, fund_id, month, kind, version, currency, amount, cut, payer,
                     state, earned_at) overriding system value
select id, account_id, id, round_id, survey_id, fund_id, month, 'FEE', 0, 'USD', fee, 0, 'OPERATOR',
       case when age = 1 then 'OWED' else 'PAID' end, opened_at
from place where age > 0;
select setval(pg_get_serial_sequence('earning', 'id'), max(id)) from earning;
insert into debt select currency, state, sum(amount) from earning where round_id > 1 group by 1, 2;

insert into ledger_entry (at, from_book, to_book, currency, amount, fund_id, month, task_id, earning_id, memo)
select opened_at, from_book, to_book, 'USD', fee, fund_id, month, id, case when step > 0 then id end, 'simulated'
from place join (values (0, 'BUDGET', 'RESERVED'), (1, 'RESERVED', 'OWED'), (2, 'OWED', 'PAID'))
    as steps (step, from_book, to_book) on step <= age;

insert into commitment (fund_id, currency, month, drawn, overrun)
select fund_id, 'USD', month, sum(fee), 0 from place group by grouping sets ((fund_id, month), (month));

update budget set set_at = (select min(opened_at) from plan);
