-- What is asked of each series. A survey of one has none: its question says it.
alter table survey add scope jsonb, add check (is_single = (scope is null));

create table survey_item (
    survey_id bigint not null references survey,
    series_id bigint not null references series,
    -- What the survey's files call it.
    label     text not null,
    -- Each of these three is null where the survey's default holds.
    target    text,
    weight    double precision check (weight >= 0),
    owner_id  bigint references account,
    retired   boolean not null default false,
    primary key (survey_id, series_id),
    unique (survey_id, label)
);
create index on survey_item (series_id);

alter table question drop constraint if exists question_target_check;

-- Until sends_at a wave is only planned, and an operator may add or drop items.
alter table wave add sends_at timestamptz, add reminded_at timestamptz;

alter table wave_item add choice text check (choice in ('ADD', 'DROP'));
create index on round (wave_id, state);

-- The operator who typed in a reply that came another way.
alter table response add keyed_by bigint references account;

-- A form as it was last typed, until it is sent or its wave closes.
create table task_draft (
    wave_id    bigint not null references wave,
    account_id bigint not null references account,
    -- URL-encoded, as the browser sent them.
    fields     text not null,
    primary key (wave_id, account_id)
);

-- Files that wait while an operator answers what they leave open and checks what was read. The time is wall time.
create table survey_draft (
    id          uuid primary key default gen_random_uuid(),
    -- Null if they are for a new survey.
    survey_id   bigint references survey,
    series_name text,
    series_file bytea,
    items_name  text,
    items_file  bytea,
    expires_at  timestamptz not null default now() + interval '1 day'
);
