alter table outside_prediction
    add levels double precision[],
    add quantiles double precision[],
    -- Read from a hub's files after its deadline, so that the round is a replay.
    add replayed boolean not null default false,
    add check (cardinality(levels) is not distinct from cardinality(quantiles));

-- A survey that came from a forecast hub, with the hub's dates.
create table hub (
    survey_id bigint primary key references survey,
    dates     jsonb not null
);

-- The hub's names for the survey's series.
create table hub_series (
    survey_id bigint not null references hub,
    series_id bigint not null references series,
    target    text not null,
    location  text not null,
    primary key (survey_id, series_id),
    unique (survey_id, target, location)
);

-- What is left to replay of an imported hub: for each of its rounds, the values that came before it and the teams'
-- forecasts. The last holds the values that came after them all.
create table hub_stage (
    survey_id bigint not null references hub,
    position  int not null,
    content   jsonb not null,
    primary key (survey_id, position)
);
