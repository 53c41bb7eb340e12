-- How a Prolific pool's studies are listed. Empty text, or no row, leaves it to nstar.
create table audience (
    pool_id     bigint primary key references pool,
    filter_set  text not null,
    description text not null,
    minutes     int check (minutes > 0)
);
