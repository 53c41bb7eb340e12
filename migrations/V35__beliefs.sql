-- A round of nstar@2 keeps its beliefs in place of its history. It has a policy_input only for a combiner.
alter table round_input
    alter policy_input drop not null,
    add basis bytea,
    -- What the question's rounds showed by then, for the other questions of its pools to learn from.
    add evidence bytea,
    add check (policy_input is not null or basis is not null);

-- What asking about an item was expected to gain, as last planned and then as decided.
-- Like the decision, it is for operators only until it is published.
create table item_gain (
    wave_id    bigint not null,
    series_id  bigint not null,
    n          int not null,
    ground     text not null,
    loss       double precision not null,
    gain       double precision not null,
    first_gain double precision not null,
    first_cost bigint not null,
    -- From 1, for the item that asking gains most on for its cost.
    rank       int not null,
    primary key (wave_id, series_id),
    unique (wave_id, rank),
    foreign key (wave_id, series_id) references wave_item
);

-- What a usual wave of the survey would buy at any price, for the other surveys of its fund to reckon with.
create table wave_demand (
    wave_id bigint primary key references wave,
    demand  text not null
);
