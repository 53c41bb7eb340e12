-- All background work is claimed here. The times are wall time.
create table job (
    kind         text not null,
    -- The id of what it works on, in the table that its kind implies.
    subject      bigint not null,
    -- Null once nstar has given up.
    due_at       timestamptz default now(),
    -- Only the holder of the lease may end the attempt. Once it lapses, any node takes over.
    lease        uuid,
    leased_until timestamptz,
    -- Since the last success; and how many of them ended with their node.
    attempts     int not null default 0,
    crashes      int not null default 0,
    problem      text,
    started_at   timestamptz,
    step         text,
    fraction     double precision not null default 0,
    primary key (kind, subject),
    check ((lease is null) = (leased_until is null))
);
create index on job (kind, due_at, subject);

insert into job (kind, subject, due_at, attempts, problem) select kind, id, due_at, attempts, last_error from outbox;
alter table outbox drop due_at, drop attempts, drop last_error;

insert into job (kind, subject, due_at, attempts, problem) select 'feed', series_id, due_at, failures, last_error from feed;
alter table feed drop due_at, drop leased_until, drop failures, drop last_error;

-- A request to the provider may still be under way, so a run's lease is kept.
insert into job (kind, subject, due_at, lease, leased_until, attempts, problem)
select 'payout', id, due_at, case when leased_until is not null then gen_random_uuid() end, leased_until, attempts, problem
from payout_run where due_at is not null or problem is not null;
alter table payout_run drop due_at, drop leased_until, drop attempts, drop problem;

insert into job (kind, subject, due_at, problem) select 'study', id, due_at, problem from study where due_at is not null;
alter table study drop due_at, drop problem;
alter table study_submission drop retry_at;

insert into job (kind, subject, due_at, attempts, crashes)
select 'backtest', id, created_at, attempts, attempts from backtest where state in ('QUEUED', 'RUNNING');
update backtest set state = 'QUEUED' where state = 'RUNNING';
alter table backtest drop lease, drop leased_until, drop attempts, drop step, drop fraction;

drop table qrtz_simple_triggers, qrtz_cron_triggers, qrtz_simprop_triggers, qrtz_blob_triggers, qrtz_triggers,
    qrtz_job_details, qrtz_fired_triggers, qrtz_scheduler_state, qrtz_calendars, qrtz_paused_trigger_grps, qrtz_locks;
