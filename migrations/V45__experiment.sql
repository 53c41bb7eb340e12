-- A condition of an experiment. A person who is in one stays in it.
create table arm (
    id            bigint generated always as identity primary key,
    survey_id     bigint  not null references survey,
    name          text    not null,
    instructions  text    not null,
    -- A newcomer's chance of it is its part of the survey's shares.
    share         int     not null check (share >= 0),
    shows_machine boolean not null,
    -- Whether its responses count although it shows the machine.
    counts_anyway boolean not null check (shows_machine or not counts_anyway)
);
create unique index on arm (survey_id, lower(name));

create table arm_assignment (
    survey_id   bigint           not null references survey,
    account_id  bigint           not null references account,
    arm_id      bigint           not null references arm,
    chance      double precision not null check (chance > 0 and chance <= 1),
    assigned_at timestamptz      not null,
    primary key (account_id, survey_id)
);
create index on arm_assignment (arm_id);
create trigger append_only before update or delete on arm_assignment for each row execute function refuse_change();

create table extra_field (
    id           bigint generated always as identity primary key,
    survey_id    bigint  not null references survey,
    name         text    not null,
    label        text    not null,
    kind         text    not null check (kind in ('CHOICE', 'NUMBER', 'TEXT')),
    -- One a line.
    options      text    not null,
    required     boolean not null,
    each_wave    boolean not null,
    -- Its values are exported only with consent, and erased with an account.
    identifying  boolean not null check (identifying or kind <> 'TEXT'),
    -- Makes it an attention check.
    right_answer text,
    retired      boolean not null default false,
    unique (survey_id, name)
);

-- A consent of its own, since the one for reasons speaks of nothing else.
alter table account add shares_fields boolean not null default false check (erased_at is null or not shares_fields);

create table extra_value (
    task_id    bigint not null references task,
    field_id   bigint not null references extra_field,
    account_id bigint not null references account,
    -- Empty where an optional field was left blank, or the account was erased.
    value      text   not null,
    -- For an attention check.
    correct    boolean,
    primary key (task_id, field_id)
);
create index on extra_value (account_id, field_id);
create index on extra_value (field_id);

-- Someone was told of a task, took it or opened its form. The task may since have gone to another.
create table approach (
    wave_id    bigint not null references wave,
    account_id bigint not null references account,
    task_id    bigint not null references task,
    asked_at   timestamptz,
    opened_at  timestamptz,
    primary key (wave_id, account_id)
);
create index on approach (account_id);
-- Of earlier waves it is known who holds a place or gave one up, and not which one that was.
insert into approach (wave_id, account_id, task_id)
select wave_id, account_id, id from task where state in ('INVITED', 'CLAIMED');
insert into approach (wave_id, account_id, task_id)
select distinct on (l.wave_id, l.account_id) l.wave_id, l.account_id, t.id
from lost_place l join task t using (wave_id)
left join membership m on (m.pool_id, m.account_id) = (t.pool_id, l.account_id)
order by l.wave_id, l.account_id, m.pool_id is null, t.id
on conflict do nothing;

alter table response
    add arm_id    bigint references arm,
    -- From first opening the form to first sending it.
    add seconds   int check (seconds >= 0),
    -- An operator has excluded it or counted it again, and no rule may undo that.
    add ruled     boolean not null default false,
    -- Why it is excluded, where no operator did it. Its arm's rule keeps it out of the forecast, and not from its bonus.
    add set_aside text check (set_aside in ('ARM', 'CHECK') and excluded_for is not null or set_aside is null);
create index on response (arm_id) where arm_id is not null;
