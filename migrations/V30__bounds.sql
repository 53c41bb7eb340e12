-- What an operator has said of a series' values. Null leaves it to be assumed; a least value of -Infinity means no floor.
alter table series
    add column least_value    double precision,
    add column greatest_value double precision,
    add column is_count       boolean;
